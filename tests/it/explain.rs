//! `Document::explain`. The page's behaviour in a browser is tested by `.ci/steps/page.sh`.

use std::collections::BTreeMap;
use std::time::Duration;

use planish::{Document, Explanation, Method, Options};

fn options() -> Options {
    Options::new().timeout(Duration::from_secs(120))
}

fn explain(text: &str, options: &Options) -> Explanation {
    Document::from_text("input", text, options).unwrap().explain(None, options).unwrap()
}

fn example(name: &str) -> String {
    std::fs::read_to_string(format!("{}/examples/paper/{name}.thy", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// What is marked in the page, in order.
fn marked(explanation: &Explanation) -> Vec<String> {
    explanation.to_html().split("<mark>").skip(1).map(|rest| rest.split_once("</mark>").unwrap().0.into()).collect()
}

#[test]
fn the_examples_of_the_paper() {
    let names = ["order", "midpoint", "power", "surj", "flip", "cancel", "less", "merge", "minus", "unit"];
    insta::assert_snapshot!("paper", names.map(|name| explain(&example(name), &options()).to_string()).join("\n"));
}

#[test]
fn every_method_and_encoding_has_steps_without_artefacts() {
    let encodings = ["poly_args", "poly_guards_query", "mono_tags", "erased"].map(|it| options().type_enc(it).unwrap());
    let lambdas = ["combs", "lifting"].map(|it| options().lambda(it).unwrap());
    for options in
        encodings.iter().chain(&lambdas).chain(&[Method::Blast, Method::Portfolio].map(|it| options().method(it)))
    {
        let text = explain(&example("surj"), options).to_string();
        let steps: Vec<&str> = text.split_once("Proof\n").unwrap().1.lines().collect();
        assert!(steps.len() == 6 && steps[3].contains("g (Suc x1) = Suc (g m1)"), "{options:?}\n{text}");
    }
}

#[test]
fn equations_form_chains_and_each_call_of_a_structured_proof_is_explained() {
    let theory = r#"theory T imports Main begin
        consts f :: "nat ⇒ nat"  p :: "nat ⇒ bool"
        axiomatization where shift: "f (Suc n) = Suc (f n)" and start: "f 0 = 0"
        lemma owed: "p (Suc (Suc 0))" sorry
        lemma two: "p (f (Suc (Suc 0)))"
        proof -
          have same: "f (Suc (Suc 0)) = Suc (Suc 0)" by (simp add: shift start)
          show ?thesis by (metis same owed)
        qed
        end"#;
    insta::assert_snapshot!("structured", explain(theory, &options()));
    let document = Document::from_text("T.thy", theory, &options()).unwrap();
    let one = document.explain(Some("two"), &options()).unwrap();
    assert!(matches!(one.reports(), [two] if two.unproved == ["owed"]));
    let unknown = document.explain(Some("three"), &options()).unwrap_err();
    assert_eq!(unknown.to_string(), "there is no goal `three`; the goals are: owed, two");
}

#[test]
fn ext_is_cited_and_class_constraints_are_not() {
    let theory = r#"theory T imports Main begin
        class ord
        axiomatization le :: "'a::ord ⇒ 'a ⇒ bool" where same: "le (x::'a::ord) x"
        lemma constrained: "le (y::'b::ord) y" by (metis same)
        lemma pointwise: "(∀x. f x = g x) ⟹ Q f ⟹ Q g" by (metis ext)
        end"#;
    let text = explain(theory, &options()).to_string();
    assert!(text.contains("(2)  le y y    by 1a\n") && !text.contains("ord"), "{text}");
    assert!(text.contains("(1)  ext: ") && text.contains("by 1a, 4"), "{text}");
}

#[test]
fn just_the_substituted_parts_are_marked() {
    let theory = r#"theory T imports Main begin
        axiomatization where swap: "(x::nat) + y = y + x"
        lemma "a + b + (c::nat) = c + (a + b)" by (metis swap) end"#;
    let mut parts = marked(&explain(theory, &options()));
    parts.sort();
    assert_eq!(parts, ["(a + b)", "a + b", "c", "c"]);
    assert_eq!(marked(&explain(&example("surj"), &options())), ["(λx. g (Suc x))", "g (Suc x)", "Suc (g m1)"]);
    let problem = "fof(a, axiom, ![X]: p(f(X), X)). fof(g, conjecture, p(f(f(c)), f(c))).";
    assert_eq!(marked(&explain(problem, &options())), ["f(c)", "f(c)"]);
}

#[test]
fn names_stay_text() {
    let problem =
        r#"fof('</script>', axiom, ![X]: '<b>&amp;"\\'(X)). fof('</title>', conjecture, '<b>&amp;"\\'('<!--'))."#;
    let explanation = explain(problem, &options());
    assert!(explanation.to_string().contains(r#"</script>: ! [X] : '<b>&amp;"\\'(X)"#), "{explanation}");
    let html = explanation.to_html();
    assert_eq!(["</script>", "</title>'", "<!--", "'<b>"].map(|markup| html.matches(markup).count()), [1, 0, 0, 0]);
    assert!(html.contains(r"'&lt;b&gt;&amp;amp;&quot;\\'(<mark>'&lt;!--'</mark>)"));
    assert!(explanation.to_dot().contains(r#"(1a) '<b>&amp;amp;\"\\\\'('<!--')\l""#));
}

fn random_literal(random: &mut fastrand::Rng, leaves: &[&str]) -> String {
    let sign = if random.u8(..5) < 2 { "~ " } else { "" };
    let kind = random.u8(..4);
    let mut term = || {
        let leaf = random.choice(leaves).unwrap().to_string();
        if random.u8(..3) == 0 { format!("f({leaf})") } else { leaf }
    };
    match kind {
        0 => format!("{sign}p({})", term()),
        1 => format!("{sign}q({})", term()),
        _ => format!("{sign}({} = {})", term(), term()),
    }
}

#[track_caller]
fn assert_follows(premises: &[String], formula: &str, text: &str) {
    let axioms = premises.iter().enumerate().map(|(at, premise)| format!("fof(a{at}, axiom, {premise}).\n"));
    let problem = format!("{}fof(goal, conjecture, {formula}).", String::from_iter(axioms));
    let options = options().instantiate(false);
    let document = Document::from_text("step.p", &problem, &options).unwrap();
    assert!(document.prove(&options).all(|report| report.checked), "{problem}\n{text}");
}

/// Checks that each line of `text` follows from those that it cites, and that those are in scope. Gives the last.
fn check_steps(text: &str) -> String {
    let (mut known, mut last) = (BTreeMap::<&str, (String, usize)>::new(), ("", String::new(), String::new()));
    for line in text.lines().filter(|line| line.starts_with("  ") && !line.contains(" with ")).map(str::trim) {
        let (label, rest) = line.strip_prefix('(').and_then(|it| it.split_once(')')).unwrap_or((last.0, line));
        let body = rest.trim_start_matches([' ', '|']);
        let depth = rest[..rest.len() - body.len()].matches('|').count();
        let (formula, reason) =
            body.split_once("    ").map_or((body, ""), |(formula, reason)| (formula, reason.trim()));
        let cited =
            |labels: &str| labels.split(", ").filter(|it| *it != "logic").map(|it| known[it].0.clone()).collect();
        let words = ["Suppose ", "Assume "].into_iter().find_map(|word| formula.strip_prefix(word));
        let mut stated = words
            .or(formula.split_once(": ").filter(|_| line.contains(" fact")).map(|it| it.1))
            .unwrap_or(formula)
            .to_owned();
        let premises: Vec<String> = match (reason.strip_prefix("by "), reason.strip_prefix("as ")) {
            (Some(labels), _) => cited(labels),
            (_, Some(pair)) => {
                let (supposition, falsity) = pair.split_once(" leads to ").unwrap();
                vec![format!("({}) => {}", known[supposition].0, known[falsity].0)]
            }
            _ => Vec::new(),
        };
        if let Some(term) = formula.strip_prefix("= ") {
            assert_follows(&premises, &format!("{} = {term}", last.2), text);
            (stated, last.2) = (format!("{} = {term}", last.1), term.into());
        } else {
            if reason.starts_with("by ") || reason.starts_with("as ") {
                assert_follows(&premises, formula, text);
            }
            last = (label, stated.clone(), stated.clone());
        }
        known.retain(|_, (_, inner)| *inner <= depth);
        known.insert(label, (stated, depth + usize::from(formula.starts_with("Suppose "))));
    }
    assert_eq!(known[last.0].1, 0, "{text}");
    known[last.0].0.clone()
}

#[test]
fn each_step_follows_from_the_lines_that_it_cites() {
    let (mut random, mut all) = (fastrand::Rng::with_seed(6), String::new());
    for _ in 0..30 {
        let clause = |random: &mut fastrand::Rng, leaves: &[&str]| {
            (0..random.usize(2..=3)).map(|_| random_literal(random, leaves)).collect::<Vec<_>>().join(" | ")
        };
        let mut problem = format!("fof(fact, axiom, ![X]: (p(X) | {})).\n", clause(&mut random, &["a", "X"]));
        problem.extend((0..30).map(|at| format!("fof(fact{at}, axiom, {}).\n", clause(&mut random, &["a", "b", "c"]))));
        let goal =
            [(); 2].map(|()| random_literal(&mut random, &["a", "b"])).join([" & ", " <=> ", " | "][random.usize(..3)]);
        // The search for a goal without a proof need not end, so memory limits it, which is the same on every machine.
        let explanation = explain(
            &format!("{problem}fof(goal, conjecture, {goal})."),
            &options().method(Method::Metis).memory(4 << 20),
        );
        let text = explanation.to_string();
        if explanation.reports()[0].checked {
            assert!(!text.contains("Note"), "{text}");
            assert_follows(&[check_steps(&text)], &goal, &text);
            all += &text;
        }
    }
    assert!(["| Suppose", "leads to", "   = "].iter().all(|feature| all.contains(feature)), "{all}");
}
