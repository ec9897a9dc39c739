//! Tables as instruments, spreadsheets and programs lay them out. The samples are model-written.

use optiscope::table::{Choices, DataSet, Table};

use crate::support::assert_near;

fn read(text: &str) -> Table {
    Table::read(text, None).unwrap_or_else(|error| panic!("{text:?}: {error}"))
}

/// Without the rows that are left out.
fn column(table: &Table, name: &str) -> Vec<f64> {
    let column = &table.columns[table.find(name).unwrap_or_else(|| panic!("no {name}"))];
    (0..table.rows()).filter(|&row| !table.is_left_out(row)).map(|row| column.values[row]).collect()
}

fn said(table: &Table) -> [String; 2] {
    let notes = table.notes.iter().chain(table.columns.iter().flat_map(|column| &column.note));
    let doubts = table.doubts.iter().chain(table.columns.iter().flat_map(|column| &column.doubt));
    [notes.map(ToString::to_string).collect(), doubts.map(ToString::to_string).collect()]
}

#[track_caller]
fn assert_clean(spellings: &[&str], note: &str) {
    for text in spellings {
        let table = read(text);
        assert_eq!(
            [column(&table, "x"), column(&table, "y")],
            [[0.0, 1.0, 2.0], [1.0, 3.0, 5.0]],
            "{text:?}"
        );
        let [notes, doubts] = said(&table);
        assert!(notes.contains(note) && doubts.is_empty(), "{text:?}: {notes} {doubts}");
    }
}

#[test]
fn preambles_units_and_footers_are_passed_over() {
    assert_clean(
        &[
            "Operator: student\nScans averaged: 10\n0\t1\n1\t3\n2\t5",
            "Operator:,Ana\nGain:,2\n0,1\n1,3\n2,5",
            "Scans = 10\nMode = fast\n0 1\n1 3\n2 5",
            "TITLE,dye\nXUNITS,NANOMETERS\nNPOINTS,3\nXYDATA\n0,1\n1,3\n2,5\n\n[Comments]\nBand width,2\n\
             Scan speed,400\nAccumulations,1\nGain,3\nSlit,4",
            ">>>>>Begin Data<<<<<\n0\t1\n1\t3\n2\t5\n>>>>>End Data<<<<<",
            "Range: [0, 10]\nx,y\n0,1\n1,3\n2,5\nSlope,2\nOperator,Ana",
            "x,y\nsec,Volt\n0,1\n1,3\n2,5",
            "Wavelength\tIntensity\nx\ty\nnm\tcounts\n0\t1\n1\t3\n2\t5",
            "# x y\n# s V\n0 1\n1 3\n2 5",
            "x    y\n---  ---\n0 1\n1 3\n2 5\n---  ---",
            "Name: AB12\0\0\0\0\nx\0;y\n0;1\n1;3\0\0\n2;5\n\0\0\0",
            "\"x\n(s)\",\"y\nmm\"\n0,1\n1,3\n2,5",
            "\"x\"\t\"y\"\n\"1\"\t0\t1\n\"2\"\t1\t3\n\"3\"\t2\t5",
            "Range: [0, 10]\n\"0\",\"1\"\n\"1\",\"3\"\n\"2\",\"5\"",
            "x,y\nA,0,1\nB,1,3\nC,2,5",
            "   x  y\n0  0  1\n1  1  3\n2  2  5\n\n[3 rows x 2 columns]",
            "x,y,,\n0,1,,slope\n1,3,,2\n2,5,outlier?\n,,,stray",
            "x,y\n0,1\n1,3\nx,y\n2,5",
        ],
        "",
    );
    let table = read("t,v\nsec,Volt\n0,1");
    assert_eq!(
        (table.columns[1].title.as_str(), table.columns[1].unit.as_deref()),
        ("v (Volt)", Some("Volt"))
    );
}

#[test]
fn summary_rows_are_left_out_with_a_note() {
    assert_clean(
        &[
            "trial,x,y\n1,0,1\n2,1,3\n3,2,5\nTotal,3,9",
            "trial,x,y\n1,0,1\n2,1,3\n3,2,5\n,3,9",
            "x,y\n0,1\n1,3\n2,5\n\nMean,3\nSD,2",
            "state,x,y\nND,0,1\nSD,1,3\nTX,2,5\nAverage,1,3\nStd. Dev.,1,2",
            "g,x,y\na,0,1\na,1,3\nSubtotal,1,4\nb,2,5\nGrand total,3,9",
            ";x;y\n;0;1\n;1;3\n;2;5\nMédia;1;3\nDesvio padrão;1;2",
        ],
        "Summary rows were left out",
    );
    assert_clean(
        &["name,x,y\nAna,0,1\nBob,1,3\nMax,2,5", "rating,x,y\naverage,0,1\ngood,1,3\naverage,2,5"],
        "",
    );
}

#[test]
fn rows_and_lists_are_read_as_columns() {
    assert_clean(
        &["x\t0\t1\t2\ny\t1\t3\t5", "x (s) 0 1 2\ny (m) 1 3 5", "x: 0, 1, 2\ny: 1, 3, 5"],
        "in rows",
    );
    assert_clean(
        &[
            "import numpy as np\nx = np.array([0., 1.,\n  2.])\ny = np.array([1, 3, 5])  # volts\np0 = [1, 1]",
            "x <- c(0, 1, 2)\ny <- c(1, 3, 5)",
            "x = [0 1 2]';\ny = [1; 3; 5];",
            "{\"x\": [0, 1, 2], \"y\": [1, 3, 5]}",
            "[{\"x\": 0, \"y\": 1}, {\"x\": 1, \"y\": 3}, {\"x\": 2, \"y\": 5}]",
            "data = {{0, 1}, {1, 3.`20}, {2, 50.*^-1}}",
            "[(0, 1), (1, 3), (2, 5)]",
            "(0,0; 1,0)\n(1,0; 3,0)\n(2,0; 5,0)",
            "[[0. 1.]\n [1. 3.]\n [2. 5.]]",
            "[array([0., 1.]), array([1., 3.], dtype=float32), [np.float64(2.0), np.float64(5.0)]]",
            "A = [0 1\n1 3\n2 5];",
            ">> A\n\nA =\n\n   1.0e+03 *\n\n  0 0.0010\n  0.0010 0.0030\n  0.0020 0.0050",
            "x =\n  Columns 1 through 2\n 0 1\n  Column 3\n 2\ny =\n 1 3 5",
            "3-element Vector{Vector{Float64}}:\n [0.0, 1.0]\n [1.0, 3.0]\n [2.0, 5.0]",
            "3×2 Matrix{Float64}:\n 0.0 1.0\n 1.0 3.0\n 2.0 5.0",
            "     [,1] [,2]\n[1,]  0  1\n[2,]  1  3\n[3,]  2  5",
            "[[1]]\n[1] 0 1\n\n[[2]]\n[1] 1 3\n\n[[3]]\n[1] 2 5",
            "k=0 x=0.0 y=1.0\nk=1 x=1.0 y=3.0\nk=2 x=2.0 y=5.0",
        ],
        "",
    );
    let log = read(
        "iter 0: x = [2. 1.], f(x) = 5\niter 1: x = [1. 0.], f(x) = 1e-3\nConverged after 2 steps",
    );
    assert_eq!(
        ["x1", "x2", "f"].map(|name| column(&log, name)),
        [[2.0, 1.0], [1.0, 0.0], [5.0, 1e-3]]
    );
}

#[test]
fn two_long_rows_are_series_unless_they_are_points() {
    let text = "[[0, 1, 2, 3, 4], [1, 3, 5, 7, 9]]";
    assert_eq!(column(&read(text), "y"), [1.0, 3.0, 5.0, 7.0, 9.0]);
    let points =
        Table::read_with(text, &Choices { are_points: true, ..Choices::default() }).unwrap();
    assert_eq!((points.rows(), points.columns.len()), (2, 5));

    let row = |name: &str| (0..5_000).fold(name.to_owned(), |row, i| format!("{row};{i},5"));
    assert_eq!(column(&read(&[row("x"), row("y")].join("\n")), "y")[4_999], 4_999.5);
}

#[test]
fn several_data_sets_are_told_apart() {
    let runs = "Run 1\nx y\n0 1\n1 3\n2 5\n\nRun 2\nx y\n0 2\n1 4\n2 6";
    let chosen = |data_set| {
        Table::read_with(runs, &Choices { data_set: Some(data_set), ..Choices::default() })
    };
    assert_eq!(column(&read(runs), "y"), [1.0, 3.0, 5.0]);
    assert!(said(&read(runs))[1].contains("2 data sets, and the one on lines 3 to 5"));
    assert_eq!(column(&chosen(DataSet::Number(2)).unwrap(), "y"), [2.0, 4.0, 6.0]);
    assert_eq!(column(&chosen(DataSet::All).unwrap(), "y"), [1.0, 3.0, 5.0, 2.0, 4.0, 6.0]);
    assert_eq!(said(&chosen(DataSet::All).unwrap())[1], "");
    assert!(chosen(DataSet::Number(3)).is_err());
    assert!(read(runs).edited(0, 1, "9").ends_with("2 6\n"));

    let replicates = read("0 1\n1 3\n2 5\n\n0 2\n1 4\n2 6");
    assert!(replicates.rows() == 6 && said(&replicates)[1].contains("read as one"));
    assert_eq!(read(&replicates.edited(0, 1, "9")).data_sets().0.len(), 2);
    let beside = read("c,A\n1,2\n2,4\n\nt,V\n0,1\n1,2\n2,3\n3,4\n4,5");
    assert_eq!(column(&beside, "V"), [1.0, 2.0, 3.0, 4.0, 5.0]);
    assert!(
        said(&read("t,T\n0,20\n1,21\nSensor reset\n2,22"))[1].contains("line 4: “Sensor reset”")
    );
}

#[test]
fn dates_and_times_become_elapsed_time() {
    let cases: [(&str, [f64; 2], &str); 14] = [
        ("2024-02-28;2024-02-29;2024-03-01", [1.0, 2.0], "days since 2024-02-28"),
        ("28.02.1900;01.03.1900;01.03.1901", [1.0, 366.0], "days"),
        ("12/31/23;1/1/24;1/13/24", [1.0, 13.0], "days"),
        ("Jan 5, 2024;5 February 2024;05-Mar-24", [31.0, 60.0], "days"),
        ("2023-12;2024-01;2024-06", [1.0, 6.0], "months"),
        ("Nov;Dec;Jan", [1.0, 2.0], "months since Nov"),
        ("23:59:50;00:00:00;00:00:10.5", [10.0, 20.5], "seconds since 23:59:50"),
        ("11:30 AM;12:30 PM;1:30 PM", [1.0, 2.0], "hours"),
        ("9:50;10:00;10:15", [10.0, 25.0], "minutes since 9:50"),
        ("0:00:00;0:10:00;0:20:00", [10.0, 20.0], "minutes"),
        ("0:00.0;0:59.5;1:23.4", [59.5, 83.4], "seconds"),
        ("00:00;23:10;45:10", [1390.0, 2710.0], "seconds"),
        (
            "2024-03-10T01:00:00-05:00;2024-03-10T03:00:00-04:00;2024-03-10T08:00Z",
            [1.0, 2.0],
            "hours",
        ),
        (
            "2024-01-01 00:00:00.001;2024-01-01 00:00:00.002;2024-01-01 00:00:01",
            [0.001, 0.999],
            "seconds",
        ),
    ];
    for (cells, later, unit) in cases {
        let table = read(
            &cells.split(';').fold("t\ty".to_owned(), |text, cell| format!("{text}\n{cell}\t1")),
        );
        assert_near(&column(&table, "t"), &[0.0, later[0], later[1]], 1e-9);
        assert!(
            said(&table)[0].contains(unit) && said(&table)[1].is_empty(),
            "{cells}: {:?}",
            said(&table)
        );
    }
    assert_eq!(column(&read("t (h),y\n9:00,1\n9:30,2"), "t"), [0.0, 0.5]);
    assert_eq!(column(&read("t (mm:ss),y\n0:30,1\n1:00,2"), "t"), [30.0, 60.0]);
    assert_eq!(column(&read("day,t,y\n13/01/2024,09:00,1\n15/01/2024,09:00,2"), "t"), [0.0, 2.0]);
    assert!(said(&read("t,y\n01/02/2024,1\n01/03/2024,2"))[1].contains("month/day/year"));
}

#[test]
fn signs_beside_numbers_are_read() {
    let cases = [
        ("1%;2,5 %;0", [1.0, 2.5, 0.0]),
        ("$1,200.50;950;($5)", [1200.5, 950.0, -5.0]),
        ("R$ 1.234,56;-R$ 5,00;R$ 0,10", [1234.56, -5.0, 0.1]),
        ("12,5 €;13 €;-1 €", [12.5, 13.0, -1.0]),
        ("4 mV;5mV;1e-3 mV", [4.0, 5.0, 1e-3]),
        ("(2.5);3;4-", [-2.5, 3.0, -4.0]),
        ("1.2×10⁻³;1.5 x 10^2;１２", [1.2e-3, 150.0, 12.0]),
        ("950;1,900;2,850", [950.0, 1900.0, 2850.0]),
        ("1;1,125;1,25", [1.0, 1.125, 1.25]),
        ("120;120.125;121.375", [120.0, 120.125, 121.375]),
    ];
    for (cells, values) in cases {
        let table = read(
            &cells.split(';').fold("x\ty".to_owned(), |text, cell| format!("{text}\n1\t{cell}")),
        );
        assert_eq!(
            (column(&table, "y"), said(&table)[1].as_str()),
            (values.to_vec(), ""),
            "{cells}"
        );
    }
    let noted = read("x,y,note\n0,1.125,\n1,2.125,\"2,5\"\n2,3.125,");
    assert_eq!(column(&noted, "y"), [1.125, 2.125, 3.125]);
}
