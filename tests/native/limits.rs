//! Past each limit comes a refusal that names it, and links that are not whole are not opened.

use optiscope::link::{LARGEST_UNPACKED, pack, unpack};
use serde_json::json;

use crate::support::refusal;

#[test]
fn past_each_limit_comes_a_refusal_that_names_it() {
    let many_variables: Vec<String> = (0..1001).map(|i| format!("x{i}")).collect();
    let table = |data: String| json!({ "model": "y = a*x", "data": data });
    let cases = [
        (json!({ "minimize": "x+".repeat(300_000) }), "500000"),
        (json!({ "minimize": "(".repeat(100_000) }), "nested too deeply"),
        (json!({ "minimize": "-".repeat(100_000) }), "nested too deeply"),
        (json!({ "minimize": many_variables.join("+") }), "1000"),
        (json!({ "equations": vec!["x = 1"; 1001] }), "1000"),
        (json!({ "preset": "sphere", "options": { "aba": { "population": 2001 } } }), "2000"),
        (table("1,2\n".repeat(1_000_001)), "1000000 rows"),
        (table("1,".repeat(1001)), "1000 columns"),
        (table("9".repeat(50_000_001)), "50 MB"),
    ];
    for (scenario, words) in cases {
        let error = refusal(&scenario).to_string();
        assert!(error.contains(words), "{words}: {error}");
    }
}

#[test]
fn a_link_opens_whole_or_not_at_all() {
    let parts = [r#"{"step":3}"#, r#"{"minimize":"θ² + 1"}"#];
    let link = format!("v1.{}.{}", pack(parts[0]), pack(parts[1]));
    assert_eq!(unpack(&link).unwrap(), parts);
    assert!((0..link.len()).all(|end| unpack(&link[..end]).is_err()));
    assert!(unpack(&link.replacen("v1", "v3", 1)).unwrap_err().to_string().contains("format 3"));
}

#[test]
fn a_link_that_unpacks_without_end_is_refused() {
    let link = format!("v1.{}.{}", pack("{}"), pack(&" ".repeat(LARGEST_UNPACKED + 1)));
    assert!(unpack(&link).unwrap_err().to_string().contains("60 MB"));
}
