use super::*;
use crate::tests::support::*;
use rust_xlsxwriter::{Format, Workbook, Worksheet};

fn sheet<'b>(book: &'b mut Workbook, name: &str, text: &str) -> &'b mut Worksheet {
    let sheet = book.add_worksheet().set_name(name).unwrap();
    for (row, line) in (0..).zip(written(text).lines()) {
        for (column, cell) in (0..).zip(line.split(',')).filter(|(_, cell)| !cell.is_empty()) {
            match cell.parse::<f64>() {
                Ok(number) => sheet.write(row, column, number),
                Err(_) => sheet.write(row, column, cell),
            }
            .unwrap();
        }
    }
    sheet
}

fn read(mut book: Workbook) -> (String, String) {
    reading(book.save_to_buffer().unwrap())
}

#[test]
fn every_visible_sheet_of_sites_is_read_and_no_other() {
    let mut book = Workbook::new();
    sheet(&mut book, "Cover", "Latitude and longitude are from the tower registration").set_active(true);
    sheet(&mut book, "Old", "$H\nPond,20,38.4125,-75.5875,1,110").set_hidden(true);
    sheet(&mut book, "East", "$H\n$R");
    sheet(&mut book, "West", "Western sites\nSite,Lat,Lon,Ch\nPond,38.4125,-75.5875,20\nBad,95,-75,20");
    let (rows, notes) = read(book);
    assert!(rows.starts_with(&format!("{POND} / {PLACE} / Row 1004: Latitude 95")), "{rows}");
    assert_says(
        notes,
        &["Hidden sheets are not read: \"Old\"", "not \"Cover\"", "\"West\" are numbered from 1001"],
    );
}

#[test]
fn a_merged_cell_belongs_to_all_that_it_covers() {
    let (mut book, plain) = (Workbook::new(), Format::new());
    let rows = ",,,,,,,,Pattern,Rotation\n,,Deg,Min,Sec,Deg,Min,Sec\nPond,,38,24,45,75,35,15\nPond,,38,24,45,75,35,15";
    let sites = sheet(&mut book, "Sites", rows);
    let merged = [
        ([0, 0, 1, 0], "Site"),
        ([0, 1, 1, 1], "Ch"),
        ([0, 2, 0, 4], "Latitude"),
        ([0, 5, 0, 7], "Longitude"),
        ([2, 1, 3, 1], "20"),
        ([2, 8, 3, 8], PATTERN.trim_matches('"')),
        ([2, 9, 3, 9], "197"),
    ];
    for ([top, left, bottom, right], text) in merged {
        sites.merge_range(top.into(), left, bottom.into(), right, text, &plain).unwrap();
    }
    assert_eq!(read(book).0, format!("{PLACE} turn=197 / {PLACE} turn=197"));
}

#[test]
fn a_cells_format_gives_its_unit() {
    for [erp, haat] in [["#,##0\" W\"", "0\" ft\""], ["0\\ \\W", "0\\'"], ["0.0,\"kW\"", "General\" feet\""]]
    {
        let mut book = Workbook::new();
        let sites = sheet(&mut book, "Sites", "Site,Ch,Lat,Lon,ERP,HAAT\nPond,20,,-75.5875");
        for (column, value, format) in
            [(2, 38.4125 / 24.0, "[h]:mm:ss"), (4, 13_000.0, erp), (5, 250.0, haat)]
        {
            sites.write_with_format(1, column, value, &Format::new().set_num_format(format)).unwrap();
        }
        assert_eq!(read(book).0, format!("{PLACE} erp=13 haat=76.2"), "{erp} {haat}");
    }
}
