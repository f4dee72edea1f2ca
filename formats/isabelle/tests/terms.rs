//! Reading and printing Isabelle terms.

use planish_budget::Budget;
use planish_hol::{Builtin, Constant, Name, Term, Type, Var};
use planish_isabelle::Context;
use planish_text::Source;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

/// The scope of the proof of the last lemma in `text`.
fn scope(text: &str) -> Context {
    let source = Source::new("T.thy", text);
    let claim = Context::main().extend(&source, &Budget::default()).unwrap().lemmas.pop().unwrap().claim.unwrap();
    (&*claim.notation as &dyn std::any::Any).downcast_ref::<Context>().unwrap().clone()
}

fn context() -> Context {
    scope(
        r#"typedecl ('a, 'b) map
        consts join :: "'a ⇒ 'a ⇒ 'a" (infixr "\<oplus>" 65)  size :: "'a ⇒ nat"
        lemma fixes a b c :: nat and P Q R :: bool and f :: "nat ⇒ nat" and A B :: "nat set" shows True sorry"#,
    )
}

#[track_caller]
fn check(context: &Context, text: &str, expected: &str) {
    let term = context.parse_term(text).unwrap_or_else(|error| panic!("{text}: {error}"));
    assert_eq!(context.term(&term), expected);
}

#[test]
fn priorities_are_isabelles() {
    let context = context();
    for (bare, bracketed) in [
        ("¬ P ∧ Q ∨ R ⟶ P ⟷ Q", "(((¬ P) ∧ Q) ∨ R) ⟶ (P ⟷ Q)"),
        ("¬ a = b", "¬ (a = b)"),
        ("P = Q ∧ R", "(P = Q) ∧ R"),
        ("∀x. x = a ⟹ P", "(∀x. x = a) ⟹ P"),
        ("⋀x. x = a ⟹ P", "∀x. (x = a ⟶ P)"),
        ("⟦P; Q⟧ ⟹ R", "P ⟹ (Q ⟹ R)"),
        ("a - b - c * a ^ b ^ c", "(a - b) - (c * (a ^ (b ^ c)))"),
        ("- a * - f b", "(- a) * (- (f b))"),
        ("a ∈ A ∪ B ∩ A", "a ∈ (A ∪ (B ∩ A))"),
        ("if P then a else b + c", "if P then a else (b + c)"),
        ("λx. x + 1 :: nat", "λx. ((x + 1) :: nat)"),
        ("¦a - f b¦ + ¦ c ¦", "abs (a - f b) + abs c"),
        (r"\<bar>\<bar>a\<bar> - f ¦b¦¦", "abs (abs a - f (abs b))"),
        ("a # [b] @ []", "a # ([b] @ [])"),
    ] {
        assert_eq!(context.parse_term(bare).unwrap(), context.parse_term(bracketed).unwrap(), "{bare}");
    }
}

#[test]
fn three_spellings_are_one_term() {
    let context = context();
    let expected = "∀x. ∃y. x ≤ f y ∧ x ≠ y ⟶ ¬ P ∨ (λz. z) x ∈ A";
    check(&context, expected, expected);
    check(&context, "ALL x. EX y. x <= f y & x ~= y --> ~ P | (%z. z) x : A", expected);
    let escaped = r"\<forall>x. \<exists>y. x \<le> f y \<and> x \<noteq> y \<longrightarrow> \<not>P \<or> (\<lambda>z. z) x \<in> A";
    check(&context, escaped, expected);
    check(&context, r"[| P; Q |] ==> (!!\<alpha>\<^sub>1. \<alpha>\<^sub>1 == a)", "P ⟶ Q ⟶ (∀α⇩1. α⇩1 = a)");
}

#[test]
fn sugar_is_expanded() {
    let context = context();
    for (text, expected) in [
        ("a > b ∧ a ≥ c ∧ a ∉ A", "b < a ∧ c ≤ a ∧ a ∉ A"),
        ("∀x∈A. ∃y>x. P", "∀x. x ∈ A ⟶ (∃y. x < y ∧ P)"),
        ("∀a<a + b. P", "∀a. a < a + b ⟶ P"),
        ("∀a∈{a}. P", "∀aa. aa ∈ {a} ⟶ P"),
        ("∃!a∈{a, b}. P", "∃!a. a ∈ {a, b} ∧ P"),
        ("∄x.x = a", "¬ (∃x. x = a)"),
        ("∄!x. x = a", "¬ (∃!x. x = a)"),
        (r"a ― ‹a ‹nested› comment› + \<^cancel>\<open>c\<close> b \<^latex>‹\relax›", "a + b"),
        (r"λ\<A> \<b>\<^sub>1 \<zz>. \<A> + a", "λ𝒜 𝖻⇩1 𝔷. 𝒜 + a"),
        ("{a, b} ⊆ {x. P | x < a}", "{a, b} ⊆ {x. P ∨ x < a}"),
        ("{x ∈ A. P}", "{x. x ∈ A ∧ P}"),
        ("{a ∈ A, ∃x. x = a}", "{a ∈ A, ∃x. x = a}"),
        ("{f x | x. x < a}", "{u. ∃x. u = f x ∧ x < a}"),
        ("(a, b, [c, 007])", "(a, b, [c, 7])"),
        ("(λ(x, y). x + y) (a, b)", "case_prod (λx y. x + y) (a, b)"),
        ("let x = a; y = x in y", "(λx. (λy. y) x) a"),
        ("(+) a", "(+) a"),
        ("(*) a b", "a * b"),
        ("(≠) a", "(λx y. x ≠ y) a"),
        ("(f o f) (SOME x. x = a)", "(f ∘ f) (SOME x. x = a)"),
        ("(a ⊕ b) + c", "(a ⊕ b) + c"),
    ] {
        check(&context, text, expected);
    }
}

#[test]
fn annotations_stand_only_where_they_are_needed() {
    let context = context();
    for (text, expected) in [
        ("(0::nat) < (a::nat)", "0 < a"),
        ("(0::int) < (1::int)", "(0::int) < 1"),
        ("0::nat", "0::nat"),
        ("size ([]::int list)", "size ([]::int list)"),
        ("size ([0]::int list)", "size [(0::int)]"),
        ("∀(x::int) (y::int). x < y", "∀(x::int) y. x < y"),
        ("λx::'a. x", "λx::'a. x"),
        ("λx. x", "λx. x"),
        ("size (_::_ set) = f _", "size (_::_ set) = f _"),
        ("undefined::(nat × int, nat ⇒ bool) map", "undefined::(nat × int, nat ⇒ bool) map"),
    ] {
        check(&context, text, expected);
    }
}

#[test]
fn redeclared_names_leave_the_prelude_reachable() {
    let context = scope(
        r#"typedecl nat  consts Suc :: "nat ⇒ nat"  plus :: "nat ⇒ nat ⇒ nat" (infixl "+" 65)
        lemma fixes top :: nat shows True sorry"#,
    );
    check(&context, "Suc top + top", "Suc top + top");
    check(&context, "Main.plus (Main.Suc 0) ⊤", "Groups.plus (Nat.Suc 0) ⊤");
    check(&context, "0::Main.nat", "0::Nat.nat");
    check(&context, "λSuc. Scratch.Suc Suc", "λSuca. Suc Suca");
    assert_ne!(context.parse_type("nat").unwrap(), context.parse_type("Main.nat").unwrap());
}

#[test]
fn names_of_main_are_constants_unless_hidden() {
    let context =
        scope(r#"consts rev :: nat  definition "odd n ⟷ n = 1 + rev"  lemma fixes id :: int shows True sorry"#);
    for (text, ty) in [
        ("length [id]", "nat"),
        ("List.rev [rev]", "nat list"),
        ("Fun.id (Some (Inl rev))", "(nat, _) sum option"),
        ("odd", "nat ⇒ bool"),
        ("λmax::unit + num. max", "(unit, num) sum ⇒ (unit, num) sum"),
    ] {
        assert_eq!(context.ty(context.parse_term(text).unwrap().ty()), ty);
    }
    check(&context, "Groups.plus_class.plus (list.Cons rev []) Nil", "[rev] + []");
    check(&context, "λmax. List.rev [max]", "λmaxa. List.rev [maxa]");
    assert!(Context::logic().parse_term("length choose").unwrap().head().as_var().is_some());
}

#[test]
fn every_constant_of_main_is_read_and_reads_back() {
    let context = Context::main();
    for line in include_str!("../data/constants.txt").lines() {
        let [base, qualifiers, _] = line.split('\t').collect::<Vec<_>>()[..] else { panic!("{line}") };
        let name = format!("{}{base}", qualifiers.rsplit(',').next().unwrap());
        let term = context.parse_term(&name).unwrap_or_else(|error| panic!("{name}: {error}"));
        assert!(term.as_const().is_some(), "{name}");
        assert_eq!(context.parse_term(&context.term(&term)).unwrap().as_const(), term.as_const());
    }
}

#[test]
fn escapes_have_isabelles_code_points() {
    assert_eq!(planish_isabelle::escaped("⨝ ⋈ 𝒜 ℬ x⇩1 é"), r"\<bowtie> \<Join> \<A> \<B> x\<^sub>1 é");
}

#[test]
fn errors_name_the_place_and_the_cause() {
    let context = context();
    for (text, expected) in [
        ("P ∧ f a", "1:5: type clash: `f a` has type nat, but bool is expected"),
        (r"P \<and> a", "1:10: type clash: `a` has type nat, but bool is expected"),
        ("f a b", "1:1: `f a` has type nat and cannot take an argument"),
        ("a < b < c", "1:7: `a < b` needs parentheses before `<`"),
        ("(a + )", "1:6: expected a term, found `)`"),
        ("a choose b", "1:3: the notation `choose` is outside the supported subset of Isabelle"),
        ("g O h", "1:3: the notation `O` is outside the supported subset of Isabelle"),
        ("r^-1", "1:2: the notation `^-1` is outside the supported subset of Isabelle"),
        ("x ∈ ℕ", "1:5: the notation `ℕ` is outside the supported subset of Isabelle"),
        ("g 0x1F", "1:3: the notation `0x1F` is outside the supported subset of Isabelle"),
        ("a::natt", "1:4: unknown type `natt`; did you mean `nat`?"),
        ("a::list", "1:4: the type `list` takes 1 argument(s), but has 0"),
    ] {
        assert_eq!(context.parse_term(text).unwrap_err().to_string(), format!("<term>:{expected}"));
    }
}

#[test]
fn deep_terms_work_and_absurd_ones_are_refused() {
    let context = context();
    let deep = format!("{}f a{}", "f (".repeat(3000), ")".repeat(3000));
    check(&context, &deep, &deep);
    let doubling: String = (0..60).map(|n| format!("let x{} = (x{n}, x{n}) in ", n + 1)).collect();
    for (text, cause) in [
        ("(".repeat(30_000), "nested more than"),
        ("¬".repeat(30_000), "nested more than"),
        (format!("{}a", "a + ".repeat(30_000)), "nested more than"),
        (format!("{doubling}x60"), "a term would be over"),
    ] {
        assert!(context.parse_term(&text).unwrap_err().to_string().contains(cause));
    }
}

/// Builds well-typed terms from a list of choices.
struct Generator<'a> {
    choices: std::slice::Iter<'a, u8>,
    constants: &'a [Constant],
    bound: Vec<Type>,
}

impl Generator<'_> {
    fn choose(&mut self, count: usize) -> usize {
        self.choices.next().map_or(0, |choice| usize::from(*choice) % count)
    }

    fn ty(&mut self, depth: usize) -> Type {
        match self.choose(if depth == 0 { 4 } else { 8 }) {
            0 => Type::app("nat", []),
            1 => Type::BOOL,
            2 => Type::app("int", []),
            3 => Type::var("'a"),
            4 => Type::app("set", [self.ty(depth - 1)]),
            5 => Type::app("list", [self.ty(depth - 1)]),
            6 => Type::app("prod", [self.ty(depth - 1), self.ty(depth - 1)]),
            _ => Type::fun(self.ty(depth - 1), self.ty(depth - 1)),
        }
    }

    fn term(&mut self, ty: &Type, depth: usize) -> Term {
        match (self.choose(if depth == 0 { 2 } else { 10 }), ty.as_fun()) {
            (0 | 1, _) if self.choose(3) > 0 && self.bound.contains(ty) => {
                Term::bound(self.bound.iter().rev().position(|other| other == ty).unwrap(), ty.clone()).unwrap()
            }
            (0, _) if *ty == Type::app("nat", []) => Var::new("a", ty.clone()).term(),
            (0, _) => Var::new(
                &*format!("v{}", ty.to_string().bytes().map(|it| it.to_string()).collect::<String>()),
                ty.clone(),
            )
            .term(),
            (1, _) => self.applied_constant(ty, 0),
            (2, _) => {
                let domain = self.ty(1);
                Term::app(self.term(&Type::fun(domain.clone(), ty.clone()), depth - 1), self.term(&domain, depth - 1))
                    .unwrap()
            }
            (3..8, Some((domain, range))) => {
                let name = ["x", "a", "Suc", "o", "if"][self.choose(5)];
                self.bound.push(domain.clone());
                let body = self.term(range, depth - 1);
                self.bound.pop();
                Term::bind(Var::new(name, domain.clone()), body).unwrap()
            }
            _ => self.applied_constant(ty, depth),
        }
    }

    /// A constant with as many arguments as give it the type `ty`.
    fn applied_constant(&mut self, ty: &Type, depth: usize) -> Term {
        let start = self.choose(self.constants.len());
        for constant in self.constants.iter().cycle().skip(start) {
            let unknowns: Vec<Name> = (0..constant.params().len() as u64).map(Name::generated).collect();
            let open = Term::constant(constant, unknowns.iter().cloned().map(Type::var).collect::<Vec<_>>()).unwrap();
            let (domains, result) = open.ty().uncurried();
            for count in (0..=if depth == 0 { 0 } else { domains.len() }).rev() {
                let rest = Type::curried(domains[count..].iter().copied().cloned(), result.clone());
                let mut subst = Default::default();
                if planish_typeinf::match_type(&rest, ty, &mut subst) {
                    unknowns.iter().for_each(|name| subst.insert(name.clone(), self.ty(1)));
                    let arguments = domains[..count].iter().map(|domain| self.term(&subst.apply(domain), depth - 1));
                    return open.subst_types(&subst).unwrap().apply(arguments).unwrap();
                }
            }
        }
        unreachable!("`undefined` has every type")
    }
}

#[test]
fn printed_terms_read_back() {
    let context = context();
    let names = "(=) (∧) (∨) (⟶) Not All Ex Ex1 Eps The If True (+) (-) (*) (^) (<) (≤) uminus Suc 0 12 ⊤ (∘) (∈) (⊆) \
        (∪) {} insert Collect [] (#) (@) Pair fst case_prod (⊕) size (div)";
    let constant = |name| context.parse_term(name).unwrap().as_const().unwrap().clone();
    let mut constants: Vec<Constant> = names.split(' ').map(constant).collect();
    constants.push(Builtin::Undefined.constant().unwrap().clone());
    let config = Config { cases: 1500, failure_persistence: None, ..Config::default() };
    let mut runner = TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let outcome = runner.run(&prop::collection::vec(any::<u8>(), 10..120), |choices| {
        let mut generator = Generator { choices: choices.iter(), constants: &constants, bound: Vec::new() };
        let ty = generator.ty(2);
        let term = generator.term(&ty, 5);
        let text = context.term(&term);
        prop_assert_eq!(context.parse_term(&text), Ok(term), "{}", text);
        Ok(())
    });
    outcome.unwrap();
}
