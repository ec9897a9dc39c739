//! Every input that a fuzzer has found fault with, put through its target again.

#[path = "../../fuzz/src/lib.rs"]
mod targets;

#[test]
fn every_finding_stays_mended() {
    let targets = [targets::formula, targets::table, targets::scenario, targets::link];
    let mut replayed = 0;
    for (name, target) in ["formula", "table", "scenario", "link"].into_iter().zip(targets) {
        for file in std::fs::read_dir(format!("fuzz/findings/{name}")).into_iter().flatten() {
            target(&std::fs::read(file.unwrap().path()).unwrap());
            replayed += 1;
        }
    }
    assert!(replayed > 0);
}
