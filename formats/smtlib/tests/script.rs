//! The text of a script.

use planish_budget::Budget;
use planish_fol::{Bank, Literal};
use planish_smtlib::problem;

#[test]
fn clauses_of_each_length() {
    let mut bank = Bank::default();
    let (a, p, x) = (bank.symbol(0), bank.symbol(1), bank.var(0));
    let constant = bank.app(a, &[]);
    let long = [
        Literal { positive: false, atom: bank.equation(x, constant) },
        Literal { positive: true, atom: bank.app(p, &[x]) },
    ];
    let unit = [Literal { positive: true, atom: bank.app(p, &[constant]) }];
    let symbols = [(a, (vec![], Some(3))), (p, (vec![3], None))].into();
    let clauses = [("long", &long[..]), ("unit", &unit), ("empty", &[])].map(|(n, c)| (n.into(), c, &[3][..]));
    let expected = "(set-option :produce-unsat-cores true)
(set-logic UF)
(declare-sort s3 0)
(declare-fun f1 () s3)
(declare-fun f2 (s3) Bool)
(assert (! (forall ((X0 s3)) (or (not (= X0 f1)) (f2 X0))) :named long))
(assert (! (f2 f1) :named unit))
(assert (! false :named empty))
(check-sat)
(get-unsat-core)\n";
    assert_eq!(problem(&bank, &[3].into(), &symbols, clauses, &Budget::default()).unwrap(), expected);
}
