//! The parsers of text: users' tables, `.qa` files, granules' names and XML, times, codes and places.

use std::hint::black_box;

use gridscope_grib::FieldId;
use gridscope_grib::geo::{Bounds, LatLon};
use gridscope_grib::tables::{Code, UserTable, search, smops};
use gridscope_smap::metadata::{IsoFacts, format_xml};
use gridscope_smap::qa::{QaFile, compare, looks_like_qa};
use gridscope_smap::{CompositeReleaseId, GranuleName, ScienceVersion, Utc};

pub fn parse(bytes: &[u8]) {
    black_box((UserTable::recognises(bytes), looks_like_qa(bytes)));
    black_box(
        UserTable::parse(bytes)
            .map_err(|error| error.to_string())
            .ok(),
    );
    if let Ok(qa) = QaFile::parse(bytes) {
        black_box((qa.to_string(), compare(&qa, &qa)));
    }

    let text = String::from_utf8_lossy(bytes);
    black_box((IsoFacts::parse(&text).ok(), format_xml(&text).ok()));
    if let Ok(name) = text.parse::<GranuleName>() {
        assert!(
            name.to_string().parse::<GranuleName>().is_ok(),
            "a printed name must parse"
        );
    }
    if let Ok(place) = text.parse::<LatLon>() {
        assert!(place.lat.abs() <= 90.0 && place.lon.is_finite());
    }
    black_box((
        text.parse::<Utc>().map(|time| time.to_string()).ok(),
        text.parse::<Bounds>().ok(),
    ));
    black_box((
        text.parse::<ScienceVersion>().ok(),
        text.parse::<CompositeReleaseId>().ok(),
    ));
    black_box((text.parse::<Code>().ok(), text.parse::<FieldId>().ok()));
    black_box((
        text.parse::<smops::Version>().ok(),
        smops::FileName::parse(&text),
    ));
    // A search reads every table, so only a few inputs get one.
    if let Some(query) = text
        .strip_prefix("search ")
        .filter(|query| query.len() < 12)
    {
        black_box(search(query, None));
    }
}
