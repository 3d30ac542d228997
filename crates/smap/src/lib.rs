//! The SMAP Level 4 soil moisture product: names, elements, metadata, time, QA and conformance.
