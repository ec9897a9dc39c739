//! Tables as people really have them. Each gives the clean table's numbers, or a message.

mod layouts;
mod titles;

use optiscope::table::{DecimalMark, Table};
use serde_json::json;

use crate::support::{refusal, solve};

fn read(text: &str) -> Table {
    Table::read(text, None).unwrap_or_else(|error| panic!("{text:?}: {error}"))
}

fn column(table: &Table, name: &str) -> Vec<f64> {
    table.columns[table.find(name).unwrap_or_else(|| panic!("no {name}"))].values.clone()
}

#[test]
fn every_spelling_gives_the_clean_numbers() {
    let spellings = [
        "x,y\n30.8,23.3\n0.5,-2.25\n0.0015,7",
        "x;y\n30,8;23,3\n0,5;-2,25\n0,0015;7",
        "x\ty\n30,8\t23,3\n0,5\t-2,25\n0,0015\t7\n",
        "  x     y\n 30,8  23,3\n 0,5  -2,25\n 0,0015   7",
        "30,8  23,3\n0,5  -2,25\n0,0015  7",
        "30,8;23,3\n0,5;-2,25\n0,0015;7",
        "30.8,23.3\n0.5,-2.25\n0.0015,7",
        "30.8, 23.3\n0.5, -2.25\n0.0015, 7",
        "\u{FEFF}x,y\r\n30.8,23.3\r\n0.5,-2.25\r\n0.0015,7\r\n",
        "x,y\r30.8,23.3\r0.5,-2.25\r0.0015,7",
        "Cooling, day 2, group 14\n# by a thermocouple\n\nx,y\n30.8,23.3\n0.5,-2.25\n0.0015,7",
        "Run 3\nx y\n30.8 23.3\n0.5 -2.25\n0.0015 7\nEnd of the run",
        "sep=;\nx;y;\n30,8;23,3;\n;;\n\n0,5;-2,25;\n0,0015;7;\n;;",
        "\"x\",\"y\"\n\"30,8\",\"23,3\"\n\"0,5\",\"-2,25\"\n\"0,0015\",\"7\"",
        "x (°C),y [m/s]\n30.8,23.3\n.5,−2.25\n1.5E-03,+7.",
        "x (deg C)  y (m)\n30.8 23.3\n0.5 -2.25\n1.5D-03 7",
        "x,y\n(s),(V)\n30.8,23.3\n0.5,-2.25\n0.0015,7",
        "# x y\n30.8 23.3\n# a remark\n0.5 -2.25\n0.0015 7",
        "site,day,x,y\n\"Porto, north\",2024-01-05,30.8,23.3\nSite 2,06/01/2024,0.5,-2.25\n,Jan 7 2024,0.0015,7",
        ",,\n,x,y\n,30.8,23.3\n,0.5,-2.25\n,0.0015,7\nSource: the lab",
        "| x | y |\n| 30.8 | 23.3 |\n| 0.5 | -2.25 |\n| 0.0015 | 7 |",
    ];
    for text in spellings {
        let table = read(text);
        assert_eq!(
            [column(&table, "x"), column(&table, "y")],
            [[30.8, 0.5, 0.0015], [23.3, -2.25, 7.0]],
            "{text:?}"
        );
    }
}

#[test]
fn a_row_with_a_gap_is_left_out_and_counted() {
    let data = "x,y,note\n0,NA,\n1,2,\n2,,late\nnan,5,\n3,6,\n4,#N/A";
    let outcome = solve(&json!({ "model": "y = a*x", "data": data }));
    assert!((outcome.point["a"] - 2.0).abs() < 1e-14);
    assert!(outcome.message.contains("4 rows have a missing value"), "{}", outcome.message);

    let spaced = solve(&json!({ "model": "y = a*x", "data": "x y z\n1 2 9\n  7 9\n3 6 9\n4 8 9" }));
    assert!(spaced.message.contains("1 row has a missing value") && spaced.value < 1e-20);
}

#[test]
fn a_number_that_could_be_read_either_way_is_settled_or_reported() {
    let doubt = |text: &str| read(text).columns[1].doubt.as_ref().map(ToString::to_string);
    assert!(doubt("x;y\n1;1,234\n2;2,500").unwrap().contains("taken as a decimal, 1.234"));
    assert!(doubt("x,y\n1,\"1,234\"\n2,\"2,500\"").unwrap().contains("taken as thousands, 1234"));
    assert!(doubt("x;y\n0,5;1.234\n1,5;2.500").unwrap().contains("taken as thousands, 1234"));
    assert_eq!(doubt("x;y\n1;1,234\n2;0,5"), None);
    assert_eq!(doubt("x,y\n1,1.234\n2,2.500"), None);

    assert_eq!(
        column(&read("x;y\n1;1.234,5\n2;12 345,5\n3;1.234.567"), "y"),
        [1234.5, 12345.5, 1_234_567.0]
    );
    let chosen = Table::read("x;y\n1;1,234\n2;2,500", Some(DecimalMark::Point)).unwrap();
    assert_eq!(column(&chosen, "y"), [1234.0, 2500.0]);
}

#[test]
fn what_cannot_be_read_is_refused_by_its_row() {
    let cases = [
        ("x,y\n1O,2\n2,4\n3,6", "row 1 (line 2), “1O” under x is not a number"),
        ("x,y\n1,2\n\n\n2,4 V\n3,6", "row 2 (line 5), “4 V” under y"),
        ("x,y\n1,2 V\n2,4 V\n3,6 mV", "“6 mV” under y"),
        ("x,y\n1,2,5\n2,4,5\n3,6,5", "Row 1 (line 2) has 3 cells"),
        ("x,y\n2024-02-28,1\n2024-02-30,2\n2024-03-01,3", "“2024-02-30” under x"),
        ("x = [0, 1, 2, 3]\ny = [1, 3, 5]", "line 2 has 3, and another has 4"),
        ("x = np.linspace(0, 1, 3)\ny = [1, 3, 5]", "Line 1 computes"),
        ("x = [0, 1, 2]\ny = np.array([1, 3, 5])*1e-3", "Line 2 computes"),
        ("x = [0, pi, 6, 7]\ny = [1, 3, 5]", "Line 1 computes"),
        ("[[0, 1], [1, 3], [2, 5]", "bracket on line 1 is never closed"),
        ("[[0. 1.]\n [1. 3.]\n ...\n [9. 5.]]", "in place of some numbers, on line 3"),
        ("site,x,y\nFaro,about 1,2\nBeja,2,4\nTomar,3,6", "“about 1” under x"),
        ("x,y\n1,2\n2,inf\n3,6", "“inf”"),
        ("x,y\n1,5,2,5\n2,5,4,5", "Row 1 (line 2) has 4 cells"),
        ("x,y,note\n1,2,\"open\n2,4,b\n3,6,c", "on line 2 is never closed"),
        ("x,y", "no rows of numbers"),
        (" \n", "empty"),
        ("PK\u{3}\u{4}\0\0", "not a text table"),
    ];
    for (data, words) in cases {
        let error = refusal(&json!({ "model": "y = a*x", "data": data }));
        assert!(error.to_string().contains(words) && error.field() == "data", "{data:?}: {error}");
    }
}

#[test]
fn any_title_gets_a_name_that_a_formula_can_use() {
    let table = read("Flow rate (m³/s),t/s,=1+1,T,T,θ₁\n1,2,3,4,5,6");
    let names: Vec<&str> = table.columns.iter().map(|column| column.name.as_str()).collect();
    assert_eq!(names, ["Flow_rate", "t", "c3", "T", "T_2", "θ1"]);
    assert_eq!(table.columns[2].title, "=1+1");
}

#[test]
fn an_edit_changes_one_cell_and_keeps_the_rest() {
    let table = read("Day 1\n# x;y\n0,5;2\n1,5;3");
    assert_eq!(table.edited(1, 1, "3,25"), "Day 1\n#x;y\n0,5;2\n1,5;3,25\n");
    assert_eq!(read("x y\n1 2").edited(1, 1, "5"), "x y\n1 2\nNA 5\n");
}
