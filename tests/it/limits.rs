//! Time, memory, cancellation and threads.

use std::time::Duration;

use planish::{Cancel, Document, Options, Report, Status};

/// Peirce's law does not follow from K and S, which have ever more consequences: only a limit ends the search.
pub(crate) const ENDLESS: &str = "
    fof(detach, axiom, ![X, Y]: ((t(i(X, Y)) & t(X)) => t(Y))).
    fof(k, axiom, ![X, Y]: t(i(X, i(Y, X)))).
    fof(s, axiom, ![X, Y, Z]: t(i(i(X, i(Y, Z)), i(i(X, Y), i(X, Z))))).
    fof(peirce, conjecture, t(i(i(i(a, b), a), a))).";

/// In a group in which each element is its own inverse, the product commutes.
const GROUP: &str = "
    fof(associative, axiom, ![X, Y, Z]: m(m(X, Y), Z) = m(X, m(Y, Z))).
    fof(unit, axiom, ![X]: m(e, X) = X).
    fof(square, axiom, ![X]: m(X, X) = e).
    fof(commutes, conjecture, m(a, b) = m(b, a)).";

/// Long enough that no test meets it, unless the limit under test fails.
fn patient() -> Options {
    Options::new().timeout(Duration::from_secs(120))
}

fn prove(text: &str, options: &Options) -> Report {
    Document::from_text("limits.p", text, &patient()).unwrap().prove(options).next().unwrap()
}

#[test]
fn no_time_stops_both_reading_and_proving() {
    let options = Options::new().timeout(Duration::ZERO);
    assert_eq!(Document::from_text("group.p", GROUP, &options).err().unwrap().status(), Status::Timeout);
    assert_eq!(prove(GROUP, &options).status, Status::Timeout);
}

#[test]
fn time_and_memory_end_a_search_on_any_number_of_threads() {
    for jobs in [1, 3] {
        assert_eq!(prove(ENDLESS, &patient().jobs(jobs).timeout(Duration::from_millis(100))).status, Status::Timeout);
        assert_eq!(prove(ENDLESS, &patient().jobs(jobs).memory(100_000)).status, Status::MemoryOut);
    }
}

#[test]
fn another_thread_can_cancel() {
    for jobs in [1, 3] {
        let cancel = Cancel::new();
        let options = patient().jobs(jobs).cancel(&cancel);
        let search = std::thread::spawn(move || prove(ENDLESS, &options));
        // The answer is the same whenever the switch is thrown; the pause only lets the search begin.
        std::thread::sleep(Duration::from_millis(50));
        cancel.cancel();
        let report = search.join().unwrap();
        assert_eq!(report.status, Status::GaveUp);
        assert!(report.reason.as_ref().is_some_and(|reason| reason.contains("cancelled")), "{report:?}");
    }
}

#[test]
fn one_job_repeats_its_proof_and_more_jobs_find_one_too() {
    let proof = |jobs| prove(GROUP, &patient().jobs(jobs).first_order_proof(true)).first_order_proof.unwrap();
    assert_eq!(proof(1), proof(1));
    assert!(proof(4).contains("$false"));
}
