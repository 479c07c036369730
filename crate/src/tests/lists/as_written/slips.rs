//! Slips of the pen and turns of phrase that could change a site without a word.

use super::*;

/// Rows at the usual place, under further headers.
fn file(headers: &str, rows: &[&str]) -> String {
    let rows: String = rows.iter().map(|cells| format!("\nPond,20,38.4125,-75.5875,{cells}")).collect();
    format!("Site,Ch,Lat,Lon,{headers}{rows}")
}

fn assert_rows(cases: &[(&str, &[&str], &str)]) {
    let files: Vec<String> = cases.iter().map(|(headers, rows, _)| file(headers, rows)).collect();
    let readings: Vec<_> = files.iter().zip(cases).map(|(file, case)| (file.as_str(), case.2, "")).collect();
    assert_readings(&readings);
}

#[test]
fn a_stray_separator_is_caught_when_the_last_cell_is_dropped_too() {
    let (alone, first) = ("Row 2: …stray separator…", "Row 2: …stray separator… / $POND");
    assert_rows(&[
        ("Address,ERP (kW),HAAT (m),Remarks", &["Farm Lane,4,13,110"], alone),
        ("Address,ERP (kW),HAAT (m),Lease", &["Farm Lane,4,13,110", "Mill Road,13,110,signed"], first),
        ("Address,ERP (kW),HAAT (m),DA", &["Farm Lane,4,13,110", "Mill Road,13,110,ND"], first),
        ("Address,ERP (kW),HAAT (m)", &["Farm Lane, 4,13", "Mill Road,13,110"], first),
        ("Address,ERP (kW),HAAT (m),Notes", &["Farm Lane,,13,110", "Mill Road,13,110,"], first),
        (
            "Owner,Rent,ERP (kW),HAAT (m)",
            &["Acme,Inc,9,13", "Bay,8,13,110", "Cove,7,13,110"],
            "Row 2: \"Inc\" under \"Rent\"… / $POND / $POND",
        ),
        ("ERP (W),HAAT (m),Notes", &["12,500,110", "13000,110,leased"], first),
        ("ERP (W),HAAT (m)", &["13,050"], alone),
        ("ERP (W),HAAT (m)", &["12,500", "13000,110", "13000,110"], "Row 2: …stray… / $POND / $POND"),
        ("ERP (kW),HAAT (ft),Notes", &["13,1,100"], alone),
        ("ERP (kW),HAAT (m),Notes", &["12,5,110", "13,110,leased"], first),
    ]);
    assert_readings(&[
        ("Site,Ch,Lat,Lon,ERP (W),HAAT (m)\nPond,20,38.4125,-75,5875,13000", alone, ""),
        ("Site|Ch|Lat|Lon|Address|ERP|HAAT|Notes\nPond|20|38.4125|-75.5875|Farm Lane | 4|13|110", alone, ""),
    ]);
}

#[test]
fn an_ordinary_list_with_a_figure_among_its_words_is_read() {
    let both = "$POND / $POND";
    assert_rows(&[
        ("Address,ERP (kW),HAAT (m),Notes", &["Farm Lane,13,110,2019", "Mill Road,13,110,leased"], both),
        ("Address,ERP (kW),HAAT (m),ASR", &["Farm Lane,13,110,1234567", "Mill Road,13,110,exempt"], both),
        ("Address,ERP (kW),HAAT (m),Notes", &["Farm Lane,13,110,2", "Mill Road,13,110,"], both),
        ("Address,ERP (kW),HAAT (m)", &["Farm Lane, 13,110", "Mill Road, 13, 110"], both),
        ("ERP (W),HAAT (m)", &["10,250", "50,110", "13000,110"], "$PLACE erp=0 haat=250 / … / $POND"),
        ("Rent,ERP (kW),HAAT (m)", &["ask,13,110", "8,13,110", "7,13,110"], "$POND / $POND / $POND"),
    ]);
}

#[test]
fn a_header_that_asks_for_omni_turns_yes_and_no_round() {
    let first_is_directional = "$PLACE directional / $PLACE";
    assert_rows(&[
        ("Non-Directional", &["N", "Y"], first_is_directional),
        ("Omni? (Y/N)", &["No", "Yes"], first_is_directional),
        ("Directional / Non-directional", &["Directional", "Non-directional"], first_is_directional),
        ("D/ND", &["D", "N"], first_is_directional),
        ("Dir. Ant.", &["Yes", "No"], first_is_directional),
        ("Is Directional", &["TRUE", "FALSE"], first_is_directional),
    ]);
}

#[test]
fn a_unit_or_datum_that_is_said_in_passing_is_heard() {
    assert_rows(&[
        ("ERP (kW),HAAT,Units", &["13,361,English"], "\"Units\" may give the unit of \"HAAT\"…"),
        ("ERP (kW),HAAT,Notes", &["13,361,HAAT in feet"], "\"Notes\" may give the unit…"),
        ("ERP (kW),HAAT (m),Language", &["13,110,English"], "$POND"),
        ("ERP (kW),HAAT*", &["13,361\n* feet"], "…Choose its unit."),
        ("ERP (kW),HAAT", &["13,361\nAll heights feet"], "…Choose its unit."),
        ("ERP,HAAT\n,(2-36),(NAD 83),(NAD 83),(W),(ft)", &["13000,361"], "$POND"),
        ("ERP (kW),ERP (dBW),HAAT (m)", &["13,41.14,110"], "$POND"),
        ("HAAT (ft)", &["-3277.6"], "$PLACE"),
        ("NAD27?", &["Y"], "\"NAD27?\" mentions NAD27…"),
        ("Reference", &["North American 1927"], "\"Reference\" mentions NAD27…"),
        ("EPSG", &["4267"], "Pond 20 38.4125 -75.5871"),
    ]);
}

#[test]
fn more_ways_to_head_and_write_a_site() {
    let kml = |description: &str| {
        format!(
            "<kml><Placemark><name>Pond</name><description><![CDATA[{description}]]></description>\
            <Point><coordinates>-75.5875,38.4125</coordinates></Point></Placemark></kml>"
        )
    };
    let across = "<table><tr><th>Channel</th><th>ERP (W)</th><th>HAAT (ft)</th></tr>\n\
        <tr><td>20</td><td>13000</td><td>361</td></tr></table>";
    assert_readings(&[
        ("Site,Ch,Lat (DMS),Lon (DMS)\nPond,20,38.2445,75.3515", "…but hold decimals…", ""),
        ("Site,Ch,Lat (DMS),Lon (DMS)\nPond,20,38.4125,-75.5875", "$PLACE", ""),
        ("Site,Ch,NL,WL\nPond,20,38/24/45,75/35/15", "$PLACE", ""),
        ("Site,Ch,Lat,Lon\nPond,20,38°24´45´´N,75°35´15´´W", "$PLACE", ""),
        ("WKT,name,ch\n\"POINT (-75.5875 38.4125)\",Pond,20", "$PLACE", ""),
        ("Site,App Channel,Candidate Lat,Surveyed Lon,Design ERP,HAAT Horizontal\n$R", "$POND", ""),
        (
            "$H\n$R\nDate Palm,20,,,13,110\nAverage,20,,,13,110",
            "$POND / Row 3: Latitude is missing…",
            "Average",
        ),
        (&kml(across), "$POND", ""),
        (&kml("Channel: 20, ERP: 13 kW; HAAT: 110 m"), "$POND", ""),
    ]);
}
