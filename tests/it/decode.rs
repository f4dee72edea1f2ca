//! `Document::decode`, on small proofs in the styles of E and Metis.

use planish::{ClauseFormat, Document, Error, Options, Report, Status};

const PROBLEM: &str = "fof(step, axiom, ![X]: (p(X) => p(f(X)))). fof(twice, axiom, ![X]: f(f(X)) = g(X)).
    fof(start, axiom, p(a)). fof(goal, conjecture, p(g(a))).";

const INPUTS: &str = "cnf(c1, axiom, (p(f(X1)) | ~p(X1)), file('in', c1)).
    fof(c2, axiom, ![Y]: (g(Y) = f(f(Y))), file('in', c2)).
    cnf(c3, axiom, p(a), file('in', c3)).
    cnf(c0, negated_conjecture, ~p(g(a)), file('in', c0)).\n";

/// Decodes `proof`, whose symbols are written without the numbers that the encoding gives them.
fn decode_with(problem: &str, proof: &str, options: &Options) -> Result<Report, Error> {
    let document = Document::from_text("a.p", problem, options).unwrap();
    let clauses = document.encode(None, ClauseFormat::Cnf, options).unwrap();
    let is_apart = |c: char| !c.is_alphanumeric() && c != '_';
    let number = |piece: &str| {
        let word = piece.trim_end_matches(is_apart);
        let known = clauses.split(is_apart).find(|name| name.rsplit_once('_').is_some_and(|(stem, _)| stem == word));
        format!("{}{}", known.unwrap_or(word), &piece[word.len()..])
    };
    document.decode(None, "a.out", proof.split_inclusive(is_apart).map(number).collect::<String>(), options)
}

fn decode(steps: &str) -> Result<Report, Error> {
    decode_with(PROBLEM, &format!("{INPUTS}{steps}"), &Options::new().type_enc("erased").unwrap())
}

#[track_caller]
fn assert_instances(report: &Report) {
    assert_eq!(report.status, Status::Theorem, "{:?}", report.reason);
    let mut found: Vec<_> = report.instantiations.iter().map(|it| (&*it.fact, &*it.bindings[0].1)).collect();
    found.sort_unstable();
    assert_eq!(found, [("step", "a"), ("step", "f(a)"), ("twice", "a")]);
}

#[test]
fn nested_inferences_in_any_order() {
    let steps = "cnf(s2, plain, $false, inference(sr, [status(thm)], [inference(spm, [status(thm)], [s1, c3]), c0]), ['proof']).
        cnf(s1, plain, (p(g(Z)) | ~p(Z)), inference(rw, [], [inference(spm, [], [c1, c1]), c2, theory(equality)])).";
    assert_instances(&decode(steps).unwrap());
    let framed =
        format!("# E's banner\n# SZS output start CNFRefutation\n{INPUTS}{steps}\n# SZS output end\nTime: 1 s");
    assert_instances(&decode_with(PROBLEM, &framed, &Options::new().type_enc("erased").unwrap()).unwrap());
}

#[test]
fn steps_with_the_provers_own_symbols_are_passed_over() {
    let steps = "fof(d, plain, (~epred1_0 <=> p(f(a))), introduced(definition)).
        cnf(s1, plain, ~epred1_0, inference(apply_def, [], [inference(spm, [], [c1, c3]), d])).
        cnf(s2, plain, (p(g(a)) | epred1_0), inference(spm, [], [inference(split_equiv, [], [d]), c1, c2])).
        cnf(s3, plain, $false, inference(sr, [], [s2, s1, c0])).";
    assert_instances(&decode(steps).unwrap());
}

#[test]
fn typed_and_higher_order_steps() {
    let proof = "thf(c1, type, p: $i > $o). tff(t, type, f: $i > $i).
        thf(c1, axiom, ! [X: $i] : (~ (p @ X) | (p @ (f @ X))), file('-', c1)).
        thf(c2, axiom, ! [Y: $i] : ((g @ Y) = (f @ (f @ Y)))).
        tcf(c3, axiom, p(a), file('in', c3)).
        thf(c0, negated_conjecture, $true != (p @ (g @ a)), file('in', c0)).
        tff(d, plain-definition, q <=> p(a), introduced(definition, [new_symbols(definition, [q])], [])).
        thf(s1, plain, ! [Z: $i] : (((p @ (g @ Z)) = $true) | ((p @ Z) = $false)), inference(sup, [], [c1, c2])).
        thf(s2, plain, ($false), inference(sup, [status(thm)], [s1, c3, c0, d])).";
    assert_instances(&decode_with(PROBLEM, proof, &Options::new().type_enc("erased").unwrap()).unwrap());
}

#[test]
fn a_negated_conjecture_that_is_restated_as_a_conjecture() {
    let steps = "thf(k0, conjecture, (~( ~( p @ (g @ a) ) ))).
        thf(zf_stmt_0, negated_conjecture, (~( p @ (g @ a) )), inference('cnf.neg', [status(esa)], [k0])).
        thf(s1, plain, (![X0 : $i]: ((X0) = (X0))), inference('refl', [status(thm)])).
        thf(s2, plain, ($false), inference('demod', [status(thm)], [c1, c2, c3, s1, zf_stmt_0])).";
    assert_instances(&decode(steps).unwrap());
}

#[test]
fn introduced_has_three_arguments_and_is_also_read_with_two() {
    let problem = "fof(a, axiom, ![X]: f(X) = X). fof(b, axiom, p(f(c))). fof(g, conjecture, p(c)).";
    let options = Options::new().type_enc("full_types").unwrap().first_order_proof(true);
    let document = Document::from_text("a.p", problem, &options).unwrap();
    let proof = document.prove(&options).next().unwrap().first_order_proof.unwrap();
    let introduced: Vec<_> = proof.lines().filter(|line| line.contains("introduced(")).collect();
    assert!(!introduced.is_empty() && introduced.iter().all(|line| line.ends_with("]], [])).")), "{proof}");
    for proof in [proof.replace("]], [])", "]])"), proof] {
        assert_eq!(document.decode(None, "a.out", proof, &options).unwrap().status, Status::Theorem);
    }
}

#[test]
fn a_parent_that_is_not_named_is_found_among_the_ancestors() {
    let steps = "cnf(s1, plain, p(f(a)), inference(spm, [], [c1, c3])).
        cnf(s2, plain, $false, inference(spm, [], [s1, c2, c0])).";
    assert_instances(&decode(steps).unwrap());
}

#[test]
fn our_own_proofs_in_the_style_of_metis() {
    let options = Options::new().type_enc("full_types").unwrap().first_order_proof(true);
    for text in [include_str!("../../examples/paper/surj.thy"), include_str!("../../examples/paper/power.thy")] {
        let document = Document::from_text("a.thy", text, &options).unwrap();
        let proved = document.prove(&options).next().unwrap();
        let decoded = document.decode(None, "a.out", proved.first_order_proof.unwrap(), &options).unwrap();
        assert_eq!((decoded.status, decoded.used_facts), (Status::Theorem, proved.used_facts));
        assert!(decoded.suggestion.is_some_and(|call| call.contains("[of ")));
    }
}

#[test]
fn wrong_proofs_are_refused_with_the_step() {
    let reason = |steps| decode(steps).unwrap().reason.unwrap();
    let steps =
        "cnf(s1, plain, p(g(a)), inference(rw, [], [c3, c2])). cnf(s2, plain, $false, inference(sr, [], [s1, c0])).";
    assert_eq!(reason(steps), "step s1 does not follow from the steps before it");
    let steps = "cnf(c9, axiom, p(g(a))). cnf(s2, plain, $false, inference(sr, [], [c9, c0])).";
    assert_eq!(reason(steps), "step c9 is no clause of this encoding");
}

#[test]
fn an_ill_typed_proof_is_refused_as_such() {
    let problem = "tff(t1, type, unit: $tType). tff(t2, type, u: unit). tff(t3, type, a: $i). tff(t4, type, b: $i).
        tff(one, axiom, ![X: unit]: X = u). tff(goal, conjecture, a = b).";
    let proof = "cnf(c1, axiom, X = u). cnf(c0, negated_conjecture, a != b).
        cnf(s, plain, $false, inference(rw, [], [c0, c1])).";
    let report = decode_with(problem, proof, &Options::new().type_enc("erased").unwrap()).unwrap();
    assert_eq!(report.status, Status::GaveUp);
    assert!(report.reason.as_ref().unwrap().contains("ill-typed"), "{:?}", report.reason);
}

#[test]
fn bad_texts_get_an_error_with_the_place() {
    let deep = format!("cnf(s, plain, $false, {}", "[".repeat(30_000));
    for (steps, line, message) in [
        ("", 1, "there is no refutation"),
        ("cnf(s, plain, $false, inference(r, [], [c7])).", 5, "there is no step `c7`"),
        ("cnf(s, plain, $false, inference(r, [], [s])).", 5, "rests on itself"),
        ("cnf(c3, plain, $false).", 5, "two steps called `c3`"),
        ("\ncnf(c5, axiom, q(a), file(in, c5)).", 6, "no such symbol"),
        ("cnf(c5, axiom, p(a, a)).", 5, "no such symbol"),
        ("cnf(s, plain, $false, inference(r, [", 5, "expected `]`"),
        ("tpi(s, plain, $false).", 5, "expected `cnf`, `fof`"),
        (&deep, 5, "nested more than"),
    ] {
        let error = decode(steps).unwrap_err();
        let found = error.diagnostic().unwrap();
        assert!(found.line() == line && found.message().contains(message), "{error}");
    }
}
