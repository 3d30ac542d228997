use gridscope_smap::Collection;
use gridscope_smap::metadata::{Attributes, IsoFacts, Metadata, Value, format_xml};

const XML: &str = r#"<?xml version="1.0"?><s:Series xmlns:s="urn:s"><s:fileIdentifier><s:Name>L4_SM_aup</s:Name></s:fileIdentifier>
<s:identificationInfo><s:citation><s:title><s:Text>Soil &amp; water</s:Text></s:title><s:edition a="x>y"><s:Text>Vv6032</s:Text></s:edition>
<s:code><s:Text>SPL4SMAU</s:Text></s:code><s:code><s:Anchor>doi:10.0000/made</s:Anchor></s:code></s:citation><s:empty/>
<s:westBoundLongitude>-180</s:westBoundLongitude><s:eastBoundLongitude>180</s:eastBoundLongitude>
<s:southBoundLatitude>-85</s:southBoundLatitude><s:northBoundLatitude>85</s:northBoundLatitude>
<s:beginPosition>2015-03-31T22:30:00.000Z</s:beginPosition></s:identificationInfo></s:Series>"#;

#[test]
fn the_main_facts_of_the_xml_are_read() {
    let facts = IsoFacts::parse(XML).unwrap();
    let texts = [
        facts.file_identifier,
        facts.title,
        facts.edition,
        facts.short_name,
        facts.doi,
    ];
    assert_eq!(
        texts.map(Option::unwrap),
        [
            "L4_SM_aup",
            "Soil & water",
            "Vv6032",
            "SPL4SMAU",
            "10.0000/made"
        ]
    );
    assert_eq!(facts.bounds, Some([-180.0, -85.0, 180.0, 85.0]));
    assert_eq!(
        (facts.start, facts.end),
        ("20150331T223000".parse().ok(), None)
    );
}

#[test]
fn xml_is_indented_and_says_the_same() {
    let formatted = format_xml("<a><b x='>'> one </b><c/><!-- <d> --><e></e></a>").unwrap();
    assert_eq!(
        formatted,
        "<a>\n  <b x='>'>one</b>\n  <c/>\n  <!-- <d> -->\n  <e></e>\n</a>"
    );
    assert_eq!(
        IsoFacts::parse(&format_xml(XML).unwrap()),
        IsoFacts::parse(XML)
    );
    assert!(format_xml("<a><b></a>").is_err());
    assert!(
        format_xml(&"<a>".repeat(100_000))
            .unwrap_err()
            .to_string()
            .contains("128 deep")
    );
}

#[test]
fn both_spellings_and_both_types_are_read() {
    let mut attributes = Attributes::new();
    attributes.insert("/Metadata/DataSetIdentification/VersionID", "Vv7032");
    attributes.insert("/Metadata/SeriesIdentification/PSDTtitle", "A title");
    attributes.insert("/Metadata/DataQuality/TBH/CompletenessOmission/value", 95.5);
    attributes.insert("/Metadata/DataQuality/TBH/DomainConsistency/value", "100");
    attributes.insert(
        "/Metadata/Source/L1C_TB/fileName",
        Value::Text(vec!["a.h5".into(), "b.h5 ".into()]),
    );
    let metadata = Metadata::from_attributes(&attributes);
    assert_eq!(metadata.dataset.version.unwrap().major, 7);
    assert_eq!(metadata.series.specification_title.unwrap(), "A title");
    let [(name, quality)] = &metadata.quality[..] else {
        panic!("{:?}", metadata.quality)
    };
    assert_eq!(
        (name.as_str(), quality.missing.value, quality.in_range.value),
        ("TBH", Some(95.5), Some(100.0))
    );
    assert_eq!(metadata.sources[0].1.file_names, ["a.h5", "b.h5"]);
}

#[test]
fn collections_carry_what_table_8_says() {
    let carriers = |part: &str| -> Vec<&str> {
        let carries = |collection: &&Collection| {
            Metadata::required_attributes(**collection)
                .iter()
                .any(|path| path.contains(part))
        };
        Collection::ALL
            .iter()
            .filter(carries)
            .map(|collection| collection.id())
            .collect()
    };
    assert_eq!(
        [carriers("DataQuality/SM"), carriers("GEOS5_lfo_corr")],
        [["gph"]; 2]
    );
    assert_eq!(
        [carriers("DataQuality/TBV"), carriers("L1C_TB")],
        [["aup"]; 2]
    );
    assert_eq!(
        [carriers("rangeEnding"), carriers("radiometer/type")],
        [["gph", "aup"]; 2]
    );
    assert_eq!(
        [carriers("westBound"), carriers("ATBDTitle")],
        [["gph", "aup", "lmc"]; 2]
    );
}
