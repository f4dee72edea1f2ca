//! Each rule accepts what its figure allows and nothing else, and `infer` agrees with the paper.

use planish_budget::Budget;
use planish_fol::*;

/// Terms in Polish notation, one character each: `x`, `y` and `z` are variables.
struct Notation {
    bank: Bank,
    names: Vec<(char, Symbol)>,
}

impl Notation {
    fn new() -> Self {
        let mut bank = Bank::default();
        let declared = [('a', 0), ('b', 0), ('0', 0), ('1', 0), ('S', 1), ('f', 2), ('P', 1), ('Q', 1), ('<', 2)];
        let names = declared.map(|(name, arity)| (name, bank.symbol(arity))).into_iter();
        Self { names: names.chain([('=', Symbol::EQUALS)]).collect(), bank }
    }

    fn read(&mut self, text: &mut std::str::Chars) -> Term {
        let name = text.next().unwrap();
        let Some(&(_, symbol)) = self.names.iter().find(|entry| entry.0 == name) else {
            return self.bank.var(name as u32 - 'x' as u32);
        };
        let args: Vec<_> = (0..self.bank.arity(symbol)).map(|_| self.read(text)).collect();
        self.bank.app(symbol, &args)
    }

    fn term(&mut self, text: &str) -> Term {
        self.read(&mut text.chars())
    }

    fn literal(&mut self, text: &str) -> Literal {
        Literal { positive: !text.starts_with('~'), atom: self.term(text.trim_start_matches('~')) }
    }

    fn clause(&mut self, text: &str) -> Vec<Literal> {
        let mut clause: Vec<_> = text.split_whitespace().map(|literal| self.literal(literal)).collect();
        clause.sort();
        clause
    }

    /// Binds `x`, `y` and `z` in turn.
    fn subst(&mut self, text: &str) -> Subst {
        (0..).zip(text.split_whitespace().map(|term| self.term(term))).collect()
    }

    fn axiom(&mut self, proof: &mut Proof, index: usize, text: &str) -> Step {
        let clause = self.clause(text);
        proof.axiom(&self.bank, index, &clause).unwrap()
    }

    fn instance(&mut self, proof: &mut Proof, text: &str, premise: Step) -> Step {
        let subst = self.subst(text);
        proof.subst(&mut self.bank, subst, premise).unwrap()
    }
}

fn start() -> (Notation, Proof) {
    (Notation::new(), Proof::default())
}

#[test]
fn axioms_and_assumptions_are_sets_of_proper_atoms() {
    let (mut n, mut proof) = start();
    let axiom = n.axiom(&mut proof, 0, "Pa =ab Pa =ba");
    assert_eq!(proof.clause(axiom), n.clause("Pa =ab =ba"));
    let (atom, naked) = (n.term("Px"), n.literal("x"));
    let assumed = proof.assume(&n.bank, atom).unwrap();
    assert_eq!(proof.clause(assumed), n.clause("Px ~Px"));
    assert_eq!(proof.axiom(&n.bank, 1, &[naked]), Err(RuleError::VariableAtom));
    assert_eq!(proof.assume(&n.bank, naked.atom), Err(RuleError::VariableAtom));
}

#[test]
fn subst_is_simultaneous_and_merges_literals() {
    let (mut n, mut proof) = start();
    let axiom = n.axiom(&mut proof, 0, "<xy Px Pz");
    let swapped = n.instance(&mut proof, "y x y", axiom);
    assert_eq!(proof.clause(swapped), n.clause("<yx Py"));
    assert_eq!(Proof::default().subst(&mut n.bank, Subst::default(), axiom), Err(RuleError::UnknownStep(axiom)));
}

#[test]
fn refl_and_equality_follow_their_figures() {
    let (mut n, mut proof) = start();
    let (literal, b) = (n.literal("~Pfaa"), n.term("b"));
    let refl = proof.refl(&mut n.bank, b).unwrap();
    assert_eq!(proof.clause(refl), n.clause("=bb"));
    let equality = proof.equality(&mut n.bank, literal, vec![0, 1], b).unwrap();
    assert_eq!(proof.clause(equality), n.clause("~=ab Pfaa ~Pfab"));
    for path in [vec![], vec![1], vec![0, 2], vec![0, 0, 0]] {
        assert_eq!(proof.equality(&mut n.bank, literal, path, b), Err(RuleError::BadPath));
    }
}

#[test]
fn resolve_needs_the_very_atom_with_both_signs() {
    let (mut n, mut proof) = start();
    let [left, right, general, flipped] =
        ["=ab Pa", "~=ab ~Qa =ab", "~=xb", "~=ba"].map(|text| n.axiom(&mut proof, 0, text));
    let literal = n.literal("=ab");
    let resolvent = proof.resolve(literal.atom, left, right).unwrap();
    assert_eq!(proof.clause(resolvent), n.clause("Pa ~Qa =ab"));
    for wrong in [left, general, flipped] {
        assert_eq!(proof.resolve(literal.atom, left, wrong), Err(RuleError::MissingLiteral(wrong, literal.negated())));
    }
    assert_eq!(proof.resolve(literal.atom, general, right), Err(RuleError::MissingLiteral(general, literal)));
    assert_eq!(Proof::default().resolve(literal.atom, left, right), Err(RuleError::UnknownStep(left)));
    assert_eq!(Refutation::new(proof, resolvent).err(), Some(RuleError::NotEmpty(resolvent)));
}

#[test]
fn flip_keeps_the_sign() {
    let (mut n, mut proof) = start();
    for (from, to) in [("=ab", "=ba"), ("~=ab", "~=ba"), ("~=aa", "~=aa")] {
        let (axiom, literal) = (n.axiom(&mut proof, 0, from), n.literal(from));
        let flipped = proof.flip(&mut n.bank, literal, axiom).unwrap();
        assert_eq!(proof.clause(flipped), n.clause(to));
    }
    let (axiom, literal) = (n.axiom(&mut proof, 0, "Pa"), n.literal("Pa"));
    assert_eq!(proof.flip(&mut n.bank, literal, axiom), Err(RuleError::NotAnEquation));
}

#[test]
fn rewrite_takes_the_equation_either_way_round() {
    for equation in ["=ab Qa", "=ba Qa"] {
        let (mut n, mut proof) = start();
        let [equation, premise] = [equation, "~Pfaa Qb"].map(|text| n.axiom(&mut proof, 0, text));
        let (literal, b, other) = (n.literal("~Pfaa"), n.term("b"), n.term("0"));
        let step = proof.rewrite(&mut n.bank, equation, (literal, premise), vec![0, 1], b).unwrap();
        assert_eq!((proof.clause(step), proof.step_count()), (&n.clause("~Pfab Qa Qb")[..], 5));
        assert!(proof.rewrite(&mut n.bank, equation, (literal, premise), vec![0, 1], other).is_err());
    }
}

#[test]
fn the_worked_example_of_the_paper() {
    let (mut n, mut proof) = start();
    let [goal, monotone, one, positive] =
        [(0, "~<1SSa"), (1, "~<xy <SxSy"), (2, "=S01"), (3, "<0Sx")].map(|(at, text)| n.axiom(&mut proof, at, text));
    let step3 = n.instance(&mut proof, "0 z", monotone);
    let (literal, replacement) = (n.literal("<S0Sz"), n.term("1"));
    let step7 = proof.rewrite(&mut n.bank, one, (literal, step3), vec![0], replacement).unwrap();
    let step8 = n.instance(&mut proof, "x y Sa", step7);
    let step9 = proof.resolve(n.term("<1SSa"), step8, goal).unwrap();
    let step11 = n.instance(&mut proof, "a", positive);
    let root = proof.resolve(n.term("<0Sa"), step11, step9).unwrap();
    let refutation = Refutation::new(proof, root).unwrap();
    assert_eq!(refutation.steps().len(), 12);

    let budget = Budget::default();
    let mut instances = infer(&mut n.bank, &refutation, 4, &budget).unwrap();
    instances.sort_by_key(|instance| instance.0);
    assert_eq!(instances, [(0, n.subst("")), (1, n.subst("0 Sa")), (2, n.subst("")), (3, n.subst("a"))]);
    assert_eq!(infer(&mut n.bank, &refutation, 3, &budget), Err(InferError::TooMany(3)));
}

#[test]
fn unrelated_open_variables_stay_apart() {
    let (mut n, mut proof) = start();
    let [both, not_p, not_q] = [(0, "Px Qy"), (1, "~Px"), (2, "~Qx")].map(|(at, text)| n.axiom(&mut proof, at, text));
    let q = proof.resolve(n.term("Px"), both, not_p).unwrap();
    let renamed = n.instance(&mut proof, "x x", q);
    let root = proof.resolve(n.term("Qx"), renamed, not_q).unwrap();
    let instances = infer(&mut n.bank, &Refutation::new(proof, root).unwrap(), 9, &Budget::default()).unwrap();
    let value = |clause, var| instances.iter().find(|instance| instance.0 == clause).unwrap().1.get(var).unwrap();
    assert_ne!(value(0, 0), value(0, 1));
    assert_eq!((value(0, 0), value(0, 1)), (value(1, 0), value(2, 0)));
}

#[test]
fn shared_and_deep_terms_are_not_walked_as_trees() {
    let mut n = Notation::new();
    let (f, subst) = (n.names[5].1, n.subst("a"));
    let (mut open, mut ground) = (n.term("x"), n.term("a"));
    for _ in 0..50_000 {
        (open, ground) = (n.bank.app(f, &[open, open]), n.bank.app(f, &[ground, ground]));
    }
    let vars = n.bank.vars(&[Literal { positive: true, atom: open }]);
    assert_eq!((n.bank.apply(open, &subst), vars, n.bank.size(open)), (ground, vec![0], u32::MAX as usize));
}

#[test]
fn the_variables_of_a_very_long_clause_come_in_order() {
    let mut bank = planish_fol::Bank::default();
    let literal = |var| {
        let sides = [var, var + 1].map(|var| bank.var(var));
        Literal { positive: true, atom: bank.equation(sides[0], sides[1]) }
    };
    let clause: Vec<_> = (0..200_000).map(literal).collect();
    assert!(bank.vars(&clause).into_iter().eq(0..=200_000));
}
