//! What users have saved must keep opening. Never edit the files in `tests/cases/saved`.

use super::support::*;
use crate::Checker;
use crate::form::draft::Draft;
use crate::form::reading;
use crate::import::{FileKind, kind_of};
use crate::saved::{link, study};
use serde_json::Value;

pub fn version_1() -> String {
    String::from_utf8(case_file("saved/study-v1.json")).unwrap()
}

#[test]
fn a_version_1_study_opens_whole() {
    let text = version_1();
    assert_eq!(kind_of("", text.as_bytes()), FileKind::Study);
    let written = study::write(&study::read(&text).unwrap()).unwrap();
    assert_eq!(
        serde_json::from_str::<Value>(&written).unwrap(),
        serde_json::from_str::<Value>(&text).unwrap()
    );
    let all = results(&Checker::new(), &text);
    assert_eq!(
        all.iter().map(|result| result["verdict"].as_str()).collect::<Vec<_>>(),
        [Some("pass"), Some("pass"), None, Some("fail")]
    );
    assert_eq!((items(&all[0]["haat_m"]).len(), items(&all[1]["transmitters"]).len()), (8, 2));
    assert_eq!(all[3]["fails"][0], "waiver");
}

#[test]
fn a_newer_study_is_refused_by_name() {
    assert_says(refusal(version_1().replace("\"version\": 1", "\"version\": 3")), &["version 3", "newer"]);
}

#[test]
fn a_link_holds_all_of_a_draft() {
    for saved in study::read(&version_1()).unwrap().entries {
        let opened = link::read(&link::write(&saved.draft));
        assert_eq!(opened.errors, []);
        assert_eq!(reading::entry(&opened.draft), reading::entry(&saved.draft));
    }
}

#[test]
fn the_documented_link_opens_and_a_misspelt_key_is_named() {
    let opened = link::read("#channel=20&lat=38.405&lon=-75.600556&erp_kw=12&haat_m=100");
    assert_eq!((opened.draft, opened.errors), (Draft::from(&entry(&ridge())), vec![]));
    assert_says(&link::read("#channel=20&erp=12").errors[0], &["\"erp\"", "erp_kw"]);
    assert_says(&link::read("#v=3").errors[0], &["newer"]);
}
