use super::*;
use crate::export::tvstudy;
use crate::tests::support::*;
use serde_json::{Value, json};

pub(super) fn query_row(call: &str, service: &str, status: &str, facility: u32) -> String {
    format!(
        "|{call} |- |{service}|20 |ND |- |1 |- |{status} |TESTVILLE |MD |US | 00000{facility:05}|13. kW |- |110.0 |- |{facility} \
         |N |38 |24 |45.0 |W |75 |35 |15.0 |A LICENSEE | 0.00 km | 0.00 mi | 0.00 deg |120. m| |- |- |- |115. |1 |- |a |b |\n"
    )
}

pub(super) fn scenario(attributes: &str, inside: &str) -> String {
    format!(
        r#"<TVSTUDY VERSION="105000"><SCENARIO NAME="A"><SOURCE {attributes} SERVICE="LD" ID="7" CALL_SIGN="Pond" COUNTRY="US"
        CHANNEL="20" MASK="F" LATITUDE83=" 38 24 45.00 N" LONGITUDE83=" 75 35 15.00 W" HAMSL="120" HAAT="110" ERP="13"
        >{inside}</SOURCE></SCENARIO></TVSTUDY>"#
    )
}

#[test]
fn tv_query_saved_again() {
    let (row, right) = (query_row("Pond", "DRT", "LIC", 7), "$POND amsl=120 agl=115 id=7");
    let files = [
        row.clone(),
        row.replace('|', ","),
        row.replace('|', "\t"),
        row.replace('|', ";").replace('.', ","),
        row[1..].replace('|', ","),
        row.replace('|', ",").replace("A LICENSEE ", "\"A, INC.\""),
        row.replace('|', ",").replace("A LICENSEE", "A, INC."),
        row.replace("A LICENSEE", "\"A LICENSEE"),
        format!("From TV Query\n,Call,,Service,Channel\n{}", row.replace('|', ",")),
        row.replace("DRT", "LPX"),
        row.replace("DRT", "ACA"),
    ];
    assert_readings(&files.each_ref().map(|file| (file.as_str(), right, "")));
    assert_readings(&[(
        &format!("{row}{}", row.replace("TESTVILLE", "TEST|VILLE")),
        "… / Row 2: A stray separator…",
        "",
    )]);
}

#[test]
fn tvstudys_own_files() {
    let right = "$POND amsl=120 id=7 full_service";
    let header = "FacID,SrcKey,Site,Country,Call,Ch,Lat83,Lon83,RCAMSL,HAAT,ERP,DA,Rot,Tilt,Mask,Type";
    assert_readings(&[
        (&scenario("LOCKED=\"true\"", ""), right, ""),
        (&scenario("REPLICATE=\"20\"", ""), right, ""),
        (&scenario("REPLICATE=\"30\"", ""), "Row 1: It is replicated from channel 20 to 30…", ""),
        (
            &scenario("HAS_MPAT=\"true\"", "<MPAT>0,0,1</MPAT>"),
            &format!("{right} directional"),
            "matrix pattern",
        ),
        (
            r#"<TVSTUDY><SOURCE LOCKED="true" SERVICE="LD" RECORD_ID="1"/></TVSTUDY>"#,
            "Row 1: It is a locked record…",
            "",
        ),
        (
            &format!("{header}\n7,1,0,US,Pond,20,38.4125,75.5875,120,110,13,ND,,1.5,2,5"),
            "$POND amsl=120 tilt=1.5 id=7 stringent",
            "",
        ),
    ]);
}

#[test]
fn points_and_splat_sites() {
    let kml = |inside: &str| format!("<kml><Placemark><name>Pond</name>{inside}</Placemark></kml>");
    let point = "<Point><coordinates>-75.5875,38.4125,0</coordinates></Point>";
    let described = |html: &str| kml(&format!("<description><![CDATA[{html}]]></description>{point}"));
    let data = |name: &str, value: &str| format!("<Data name=\"{name}\"><value>{value}</value></Data>");
    assert_readings(&[
        (
            &described(
                "<table><tr>\n<td>Channel</td>\n<td>20</td></tr><tr><th><b>ERP_kW</b></th><td>13</td></tr><tr><td>HAAT_m</td><td>110</td></tr></table>",
            ),
            "$POND",
            "",
        ),
        (&described("<b>Channel:</b> 20<br>ERP = 13 kW<br/>HAAT: 110 m\nOwner: Acme"), "$POND", "\"Owner\""),
        (
            &kml(
                &[data("Channel", "20"), data("Latitude", "38.4125"), data("Longitude", "-75.5875")].concat()
            ),
            "$PLACE",
            "",
        ),
        (&kml(&format!("<address>38.4125 -75.5875</address>{}", data("Channel", "20"))), "$PLACE", ""),
        (
            r#"{"type": "Feature", "geometry": {"type": "Point", "coordinates": ["-75.5875", "38.4125"]}, "properties": {"name": "Pond", "ch": 20, "lat": 1}}"#,
            "$PLACE",
            "",
        ),
    ]);
    let options = ListOptions {
        fill_from: Some(crate::form::draft::Draft::single("20", Default::default())),
        ..Default::default()
    };
    for (height, metres) in [("105 meters", "105"), ("100", "30.5")] {
        let list =
            entries::open(format!("Pond\n38 24 45.0\n75 35 15.0\n{height}\n").as_bytes(), &options).unwrap();
        assert_eq!(gist(&list.rows[0]), format!("{PLACE} agl={metres}"));
    }
    assert_eq!(reading(zipped("sites.csv", written("$H\n$R").as_bytes())).0, POND);
}

/// What TVStudy 2.2.5 requires of a scenario.
fn assert_acceptable(text: &str) {
    let document = roxmltree::Document::parse(text).unwrap();
    let named = |name: &'static str| document.descendants().filter(move |node| node.has_tag_name(name));
    let needs = |node: roxmltree::Node, names: &str| {
        names.split(' ').for_each(|name| {
            assert!(node.attribute(name).is_some_and(|value| !value.is_empty()), "{name}: {text}")
        });
    };
    let source = named("SOURCE").next().unwrap();
    needs(source, "SERVICE COUNTRY ID CALL_SIGN CITY STATE CHANNEL LATITUDE83 LONGITUDE83");
    assert_eq!(source.attribute("SERVICE") == Some("DD"), named("DTS_SOURCE").count() > 1);
    match named("DTS_SOURCE").next() {
        Some(first) => needs(first, "SERVICE CHANNEL MASK"),
        None => needs(source, "HAMSL ERP MASK"),
    }
    named("DTS_SOURCE").for_each(|site| needs(site, "SITE_NUMBER LATITUDE83 LONGITUDE83 HAMSL ERP"));
    for pattern in named("APAT") {
        let point =
            |line: &str| line.split_once(',').map(|(a, b)| [a, b].map(|text| text.parse::<f64>().unwrap()));
        let points: Vec<_> = pattern.text().unwrap().lines().filter_map(point).collect();
        assert!(points.len() > 1 && points.windows(2).all(|pair| pair[0][0] < pair[1][0]), "{text}");
        assert!(
            points.iter().all(|[azimuth, field]| *azimuth <= 359.999 && (0.001..=1.0).contains(field)),
            "{text}"
        );
    }
}

#[test]
fn the_xml_export_has_all_that_tvstudy_requires_and_says_what_it_filled_in() {
    let export = |value: &Value| tvstudy::write(&entry(value));
    let points = json!([[0, 1], [90, 0], [180, 0.3], [270, 0.2], [359.9995, 1], [359.9999, 1]]);
    let (text, notes) = export(&with(&ridge(), json!({"pattern": {"points": points}}))).unwrap();
    assert_acceptable(&text);
    assert_says(
        notes.concat(),
        &["UNKNOWN and XX", "PROPOSED", "facility ID", "as simple", "derive it from the HAAT", "0.001"],
    );
    assert_says(export(&with(&ridge(), json!({"erp_kw": null}))).unwrap_err(), &["needs the ERP"]);
    assert_says(export(&with(&ridge(), json!({"erp_kw": 6000}))).unwrap_err(), &["5000 kW"]);
    assert_says(export(&with(&ridge(), json!({"haat_m": null, "rcagl_m": 50}))).unwrap_err(), &["height"]);

    let site = json!({
        "lat": 38.4125, "lon": -75.5875, "erp_kw": 13, "rcamsl_m": 120, "mask": "stringent", "tilt_deg": 1.5,
        "mechanical_tilt_deg": 2, "mechanical_azimuth_deg": 200, "elevation_pattern": [[-5, 0.2], [1.5, 1], [20, 0.1]],
    });
    let own = json!({"name": "Pond", "channel": 20, "facility_id": 7});
    let second = with(&site, json!({"name": "Hill", "mask": "full_service"}));
    for value in [with(&site, own.clone()), with(&own, json!({"authorized": site, "transmitters": [second]}))]
    {
        let text = export(&value).unwrap().0;
        assert_acceptable(&text);
        let (mut back, original) = (open(&text).rows[0].entry().unwrap(), entry(&value));
        for site in back.sites_mut() {
            assert!(site.place.leg_to(original.sites()[0].place).km < 0.001);
            site.place = original.sites()[0].place;
        }
        assert_eq!(back, original);
    }
}
