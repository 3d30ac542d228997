use gridscope_hdf5::{Datatype, ErrorKind, File, Limits, ObjectKind, Value};

use crate::{fixture, open};

#[test]
fn attributes_are_plain_values_in_the_header_or_in_a_heap() {
    for file in ["earliest.h5", "latest.h5"].map(open) {
        let tree = file.object("/tree").unwrap();
        assert_eq!(tree.attributes().len(), 26);
        assert_eq!(
            (tree.number("number_19"), tree.number("of_named")),
            (Some(19.0), Some(7.0))
        );
        assert_eq!(
            ["text", "fixed", "latin"].map(|name| tree.text(name).unwrap()),
            ["größe", "abc", "25°C"]
        );
        assert_eq!(
            tree.attribute("texts").unwrap().value,
            Value::Text(vec!["a".into(), "bc".into()])
        );
        let Value::References(targets) = &tree.attribute("reference").unwrap().value else {
            panic!("not a reference");
        };
        assert_eq!(file.object_at(targets[0][0]).unwrap().path(), "/contiguous");
        let Datatype::Enumeration(members) = file.dataset("/types/enumeration").unwrap().datatype()
        else {
            panic!("not an enumeration");
        };
        assert!(members.contains(&(2, "ice".to_owned())));
    }
}

#[test]
fn links_are_followed_and_cycles_end() {
    for file in ["earliest.h5", "latest.h5"].map(open) {
        let kind = |path: &str| {
            file.objects()
                .iter()
                .find(|object| object.path() == path)
                .unwrap()
                .kind()
        };
        assert_eq!(*kind("/tree/cycle"), ObjectKind::Link("/tree".into()));
        assert_eq!(
            *kind("/tree/elsewhere"),
            ObjectKind::ExternalLink("other.h5:/data".into())
        );
        assert_eq!(
            file.dataset("/tree/cycle/cycle/soft/single")
                .unwrap()
                .path(),
            "/chunked/single"
        );
        assert!(file.object("/tree/loop").is_none());
    }
}

#[test]
fn limits_on_depth_and_objects_are_named_and_can_be_raised() {
    let file = open("unsupported.h5");
    let [problem] = file.problems() else {
        panic!("{:?}", file.problems())
    };
    assert_eq!(problem.error.kind(), ErrorKind::Limit);
    assert!(
        problem
            .error
            .to_string()
            .contains("limit of 64 nested groups")
    );

    let mut limits = Limits::default();
    limits.group_depth = 70;
    let raised = File::from_source(fixture("unsupported.h5"), limits).unwrap();
    assert!(raised.object(&"/deep".repeat(70)).is_some() && raised.problems().is_empty());

    limits.objects = 10;
    let few = File::from_source(fixture("unsupported.h5"), limits).unwrap();
    assert_eq!(few.objects().len(), 10);
    assert!(
        few.problems()[0]
            .error
            .to_string()
            .contains("limit of 10 objects")
    );
}

/// The dependency cannot find these by itself.
#[test]
fn attributes_deep_in_a_large_heap_are_found() {
    let mut bytes = Vec::new();
    std::io::copy(
        &mut flate2::read::GzDecoder::new(&fixture("large-heap.h5.gz")[..]),
        &mut bytes,
    )
    .unwrap();
    let file = File::from_source(bytes, Limits::default()).unwrap();
    assert_eq!(file.problems(), []);
    for n in 0..300 {
        assert_eq!(file.root().numbers(&format!("a{n}")), [f64::from(n); 400]);
    }
}
