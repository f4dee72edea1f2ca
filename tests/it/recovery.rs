//! What cannot be read in a theory costs only itself and what depends on it.

use planish::{Document, Hammer, Library, Options, Report, Status};

fn open(body: &str) -> Result<Document, planish::Error> {
    Document::from_text("T.thy", format!("theory T imports Main begin\n{body}\nend"), &Options::new())
}

fn summary(report: Report) -> String {
    let notes = report.unproved.iter().chain(&report.reason);
    notes.fold(format!("{}: {}", report.goal, report.status), |line, note| format!("{line}; {note}"))
}

#[track_caller]
fn summaries(body: &str) -> Vec<String> {
    open(body).unwrap_or_else(|error| panic!("{body}\n{error}")).prove(&Options::new()).map(summary).collect()
}

fn hammer(body: &str) -> Vec<Report> {
    let hammer = Hammer::new().set("provers", "planish").unwrap();
    open(body).unwrap().hammer(&Options::new(), &hammer).unwrap().collect()
}

const LAST: &str = r#"lemma last: "A ⟶ A" by blast"#;

#[test]
fn commands_that_state_nothing_cost_nothing() {
    let body = r#"declare [[metis_instantiate]] sledgehammer_params [timeout = 1] consts c :: nat print_theorems
        lemma first: "A ∨ ¬ A" try0 nitpick [expect = none] by blast thm first value "1 + 1" declare first [simp]
        lemma second: assumes "A" shows "A" proof - term A from assms print_facts have "A" quickcheck by blast
          find_theorems name: first "_ ∨ _" then show ?thesis using assms solve_direct by blast txt ‹Done.› qed"#;
    assert_eq!(summaries(body), ["first: Theorem", "second: Theorem"]);
    assert_eq!(open(body).unwrap().warnings(), []);
}

#[test]
fn an_unread_proof_leaves_an_unproved_fact() {
    for (proof, status) in [
        ("apply auto done", "GaveUp; T.thy:2:18: the command `apply` is outside"),
        ("by (induct x) auto", "GaveUp; T.thy:2:22: the method `induct` is outside"),
        ("by simp blast", "GaveUp"),
        ("by (blast 3)", "GaveUp"),
        ("by (metis ext[OF ext],\n ext)+", "GaveUp"),
        ("..", "GaveUp"),
        ("sledgehammer unfolding ext .", "GaveUp"),
        (
            r#"proof cases case a { fix y have "y = y" proof qed } show ?thesis .. next show ?thesis sorry qed simp"#,
            "GaveUp",
        ),
        ("apply rule subgoal by simp subgoal apply simp done done", "GaveUp"),
        ("using `case x of _ ⇒ True` by simp", "GaveUp"),
        ("by (metis append_assoc)", "GaveUp; T.thy:2:28: unknown fact `append_assoc`; planish lacks"),
        ("by metiss", "InputError; T.thy:2:21: unknown method `metiss`; did you mean `metis`?"),
        ("by (metis nothing)", "InputError"),
        ("by (metis ext", "InputError"),
        (r#"proof - show "x ≠ x" sorry qed"#, "InputError"),
        ("", "InputError"),
    ] {
        let body = format!("lemma a: \"x = x\" {proof}\nlemma b: \"0 = 0\" by (metis a) {LAST}");
        let (found, document) = (summaries(&body), open(&body).unwrap());
        assert!(found[0].starts_with(&format!("a: {status}")) && found[2] == "last: Theorem", "{found:?}");
        assert_eq!((document.warnings().len(), document.mistakes().len()), (0, usize::from(status.starts_with("In"))));
    }
    let used = r#"consts p :: bool lemma a: "p" apply simp done lemma b: "p" by (metis a)"#;
    assert_eq!(summaries(used)[1], "b: Theorem; a");
    assert!(summaries(&format!("{} {LAST}", used.replace("done", "oops")))[1].contains("unknown fact `a`"));
}

#[test]
fn an_unread_statement_is_reported_with_its_place() {
    for (lemma, expected) in [
        (r#"lemma a: "case x of None ⇒ True" by simp"#, "a: GaveUp; T.thy:2:18: the notation `of` is outside"),
        (r#"lemma a: "(∑x∈A. x) = 0" by simp"#, "a: GaveUp"),
        (r#"lemma a: "P" if "P" by simp"#, "a: GaveUp"),
        (r#"lemma a [rule_format]: "∀x. x = x" by simp"#, "a: GaveUp"),
        (r#"lemma (in order) a: "x ≤ x" by simp"#, "a: GaveUp"),
        (r#"lemma assumes h: "P" obtains "P" by simp"#, "unnamed_1: GaveUp"),
        (r#"locale l = assumes f: "False" begin lemma a: "True" by simp end"#, "a: GaveUp; T.thy:2:37: this is within"),
        (r#"class c begin context begin private lemma a: "True" by simp end end"#, "a: GaveUp"),
        (r#"lemma a: "Suc True = 0" by simp"#, "a: InputError; T.thy:2:15: type clash"),
        (r#"lemma a: "(x = x" by simp"#, "a: InputError"),
    ] {
        let found = summaries(&format!("{lemma} {LAST}"));
        assert!(found[0].starts_with(expected) && found[1..] == ["last: Theorem"], "{found:?}");
    }
}

#[test]
fn what_an_unread_command_may_declare_is_not_misread() {
    let datatype = r#"datatype 'a t = Leaf | is_node: Node (left: "'a t") nat (infixl "⋄" 60) and u = U for map: tmap"#;
    let rows: [(&str, &[&str], &[&str]); 17] = [
        (
            r#"fun f :: "nat ⇒ nat" and rev where "f x = y""#,
            &["f", "f_dom", "T.f", "rev"],
            &["x", "y", "λf. f", "List.rev"],
        ),
        (
            datatype,
            &["Leaf", "t.Node", "left", "is_node", "case_t", "U", "tmap", "a ⋄ b", "a::u"],
            &["t", "map", "a::nat"],
        ),
        (r#"datatype nat = Zero ("0") | Suc nat"#, &["0", "Suc", "a::nat"], &["1", "10"]),
        (r#"record point = x :: nat y :: nat"#, &["x", "y_update", "a::point", "point.make"], &["z", "a::nat"]),
        (r#"typedef t = "{0::nat}" morphisms r s by auto"#, &["Rep_t", "r", "s", "a::t"], &["t"]),
        (r#"inductive p for r where "p r x""#, &["p"], &["r", "x"]),
        (r#"abbreviation (input) "twice x ≡ x + x""#, &["twice"], &["x"]),
        (r#"definition "g x = Suc True""#, &["g"], &["x"]),
        (r#"consts a :: nat b :: missing"#, &["a", "b"], &["c"]),
        (r#"axiomatization a :: bool where h: "a" if "b""#, &["a"], &["b"]),
        (r#"notation Suc ("_ up" [9] 9) and plus (infixl "*" 65)"#, &["a up", "a * b"], &["Suc a", "a + b"]),
        (r##"no_notation Cons (infixr "#" 65)"##, &["a # b"], &["Cons a b"]),
        (
            r#"syntax "_b" :: "'a ⇒ 'a" ("(2BOX _)") translations "BOX x" ⇌ "CONST Suc x" "CONST hd x" ⇀ "x""#,
            &["BOX a", "hd"],
            &["x", "Suc"],
        ),
        ("hide_const (open) List.rev", &["rev"], &["List.rev"]),
        (r#"locale l = fixes f begin definition "g = f" end"#, &["l.g"], &["f", "g"]),
        (r#"locale l begin definition "g = 0" end interpretation l ."#, &["g"], &["f"]),
        (
            r#"instantiation bool :: plus begin definition "x + y = x" instance .. end setup ‹\<^binding>‹k››"#,
            &["k"],
            &["x"],
        ),
    ];
    for (command, unknown, known) in rows {
        let lemmas: String =
            unknown.iter().chain(known).map(|it| format!("\nlemma \"({it}) = ({it})\" by simp")).collect();
        let found = summaries(&format!("{command}{lemmas}"));
        assert!(
            found[..unknown.len()].iter().all(|it| it.contains("GaveUp") && it.contains("in line 2")),
            "{found:#?}"
        );
        assert!(found[unknown.len()..].iter().all(|it| it.ends_with("Theorem")), "{found:#?}");
        assert!(!open(&format!("{command} {LAST}")).unwrap().warnings().is_empty());
    }
}

#[test]
fn a_fact_of_an_unread_command_is_no_mistake() {
    for (command, fact) in [
        (r#"fun f where "f x = x""#, "f.simps"),
        (r#"definition "f x = (case x of _ ⇒ x)""#, "f_def"),
        ("lemmas ext [simp] = refl", "ext"),
        (r#"inductive p where base: "p 0""#, "base"),
        (r#"axiomatization where a: "True" and b: "x dvd x ⟹ x choose x = 1""#, "a"),
    ] {
        let keyword = command.split(' ').next().unwrap();
        let cause = format!("`{fact}` depends on the command `{keyword}` in line 2, which is not read");
        let found = summaries(&format!("{command}\nlemma \"True\" by (metis {fact})"));
        assert_eq!(found, [format!("unnamed_1: GaveUp; T.thy:3:24: {cause}")]);
    }
}

#[test]
fn nothing_is_false_once_a_fact_may_be_missing() {
    let status = |command| hammer(&format!("consts p :: bool {command}\nlemma \"p\" sorry")).pop().unwrap().status;
    assert_eq!(status("thm ext"), Status::CounterSatisfiable);
    assert_eq!(status(r#"specification (p) "p" by auto"#), Status::GaveUp);
}

#[test]
fn an_import_passes_on_what_it_has_skipped() {
    let folder = tempfile::tempdir().unwrap();
    for (name, imports, body) in [
        ("A", "Main", r#"consts f :: bool axiomatization where h: "f""#),
        ("B", "A", r#"fun f where h: "f x = x""#),
        ("T", "A B", r#"lemma "f" sorry lemma "A.f" by (metis h) lemma "A.f" sorry lemma "False" sorry"#),
    ] {
        let text = format!("theory {name} imports {imports} begin {body} end");
        std::fs::write(folder.path().join(format!("{name}.thy")), text).unwrap();
    }
    let (options, hammer) = (Options::new(), Hammer::new().set("provers", "planish").unwrap());
    let document = Document::open(folder.path().join("T.thy"), &options).unwrap();
    for report in document.prove(&options).take(2) {
        assert!(report.reason.unwrap().contains("depends on the command `fun` in line 1 of "));
    }
    let reports: Vec<Report> = document.hammer(&options, &hammer).unwrap().collect();
    assert!(reports[1].suggestion.as_ref().unwrap().contains("A.h"));
    assert_eq!(reports[3].status, Status::GaveUp);
}

#[test]
fn only_a_theory_with_a_lemma_left_is_opened_after_a_mistake() {
    assert!(open("lemmma \"True\"").unwrap_err().to_string().contains("did you mean `lemma`?"));
    for before in [r#"lemma a: "A" apply simp done"#, r#"fun f where "f x = x""#, "thm ext", "consts c :: nat"] {
        let document = open(&format!("{before}\nlemmma b: \"A\" by simp\n{LAST}")).unwrap();
        assert_eq!(document.mistakes().iter().map(|it| it.line()).collect::<Vec<_>>(), [3], "{before}");
        assert_eq!(document.prove(&Options::new()).map(summary).last().unwrap(), "last: Theorem");
    }
    assert!(open(&format!("{LAST} (* open")).is_err() && open(&format!("{LAST} context begin")).is_err());
    let declare = |commands| Library::main().declare_theory(commands, &Options::new());
    assert!(declare(r#"lemma a: "True" apply simp done thm a"#).is_ok());
    assert!(declare("datatype t = A").is_err() && declare(r#"lemma "P" if "P" sorry"#).is_err());
}

#[test]
fn many_errors_are_all_reported() {
    let unit = |n| format!("consts c{n} :: nat d{n} :: no lemma a{n}: \"True\" by (metis b{n}) fun f{n} where \"x\" ");
    let document = open(&format!("{}{LAST}", (0..300).map(unit).collect::<String>())).unwrap();
    assert_eq!((document.warnings().len(), document.mistakes().len()), (600, 600));
}

#[test]
fn numbers_and_signs_are_labels() {
    for label in ["1", "*", "**", "†", "\\<star>", "+++", "\"two words\"", "\"next\""] {
        let facts = format!(r#"consts R :: "nat ⇒ bool" axiomatization where {label}: "R x" "#);
        let block = format!(r#"lemma "R 0" proof - have {label}: "R 1" "#)
            + &format!("by (metis {label}) from {label}(1) T.ax show ?thesis by (metis ax) qed");
        assert_eq!(summaries(&format!("{facts} and ax: \"R y\" {block}")), ["unnamed_1: Theorem"]);
        let suggestion = hammer(&format!("{facts} lemma \"R 0\" sorry")).pop().unwrap().suggestion.unwrap();
        assert!(suggestion.contains(&label.replace("\\<star>", "⋆")), "{suggestion}");
    }
}

#[test]
fn a_new_variable_hides_an_outer_one() {
    let lemma =
        |proof| summaries(&format!("lemma s: assumes a: \"R x\" shows \"∀x. R x\" proof - {proof} qed")).remove(0);
    for wrong in [r#"have k: "R x" for x by (metis a) show ?thesis by (metis k)"#, r#"fix x show "R x" by (metis a)"#] {
        assert!(lemma(wrong).starts_with("s: GaveUp; step"), "{}", lemma(wrong));
    }
    let right = r#"consts R :: "nat ⇒ bool" axiomatization where r: "R z"
        lemma s: "R x ⟹ ∀y. R y" proof - assume "R x" fix x
          have k: "R x" for x PROOF show "R x" by (metis k[where x = x]) qed"#;
    assert_eq!(summaries(&right.replace("PROOF", "by (metis r[of x])")), ["s: Theorem"]);
    let hammer = Hammer::new().set("provers", "planish").unwrap().set("instantiate", "true").unwrap();
    let document = open(&right.replace("PROOF", "sorry")).unwrap();
    let suggestion = document.hammer(&Options::new(), &hammer).unwrap().next().unwrap().suggestion.unwrap();
    assert!(suggestion.contains("r[of x]"), "{suggestion}");
}
