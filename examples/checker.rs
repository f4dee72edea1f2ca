//! A small proof checker. A proof is a list of steps, each a formula with the names of the facts that it follows from.
//!
//! The checker builds terms directly, has planish close each gap, and takes a step only with a kernel theorem that
//! states it. The proof here shows that in a group with left identity and left inverse, the inverse is a right one too.

use std::error::Error;
use std::time::Duration;

use planish::hol::{Term, Type, Var};
use planish::{Library, Method, Options, Problem};

struct Step {
    name: &'static str,
    formula: Term,
    from: &'static [&'static str],
}

/// Checks `steps` in order, and gives the size in bytes of each one's certificate.
fn check(mut library: Library, steps: &[Step]) -> Result<Vec<usize>, Box<dyn Error>> {
    let options = Options::new().method(Method::Metis).timeout(Duration::from_secs(5)).certificate(true);
    let mut sizes = Vec::new();
    for Step { name, formula, from } in steps {
        let mut problem = Problem::new(&library, formula)?;
        from.iter().try_for_each(|fact| problem.cite(fact))?;
        let outcome = problem.prove(&options);
        let proof = outcome.proof().ok_or(format!("the step `{name}` is not justified"))?;
        assert!(proof.theorem().conclusion() == *formula && proof.theorem().hypotheses().is_empty());

        // A later run could keep the certificate, and check the step again without any search.
        let certificate = proof.certificate(&options)?;
        problem.check_certificate(&certificate, &options)?;
        sizes.push(certificate.len());
        library.add_fact(name, formula)?;
    }
    Ok(sizes)
}

/// The axioms of a group, and the proof.
fn group() -> Result<(Library, Vec<Step>), planish::Error> {
    let mut library = Library::new();
    library.declare_type("G", 0)?;
    let g = library.ty("G", &[])?;
    let mut constant = |name, ty: &Type| library.declare_constant(name, ty)?.at(ty);
    let unary = Type::fun(&g, &g);
    let (e, inverse, times) = (constant("e", &g)?, constant("inv", &unary)?, constant("mul", &Type::fun(&g, &unary))?);
    let mul = |left: &Term, right: &Term| times.apply(left)?.apply(right);
    let [x, y, z] = &["x", "y", "z"].map(|name| Var::new(name, &g).term());
    let inv_x = &inverse.apply(x)?;

    library.add_fact("assoc", &mul(&mul(x, y)?, z)?.equals(&mul(x, &mul(y, z)?)?)?)?;
    library.add_fact("identity", &mul(&e, x)?.equals(x)?)?;
    library.add_fact("inverse", &mul(inv_x, x)?.equals(&e)?)?;
    let steps = vec![
        Step { name: "cancel", formula: mul(inv_x, &mul(x, y)?)?.equals(y)?, from: &["assoc", "identity", "inverse"] },
        Step { name: "right_identity", formula: mul(x, &e)?.equals(x)?, from: &["cancel", "inverse"] },
        Step { name: "right_inverse", formula: mul(x, inv_x)?.equals(&e)?, from: &["cancel", "right_identity"] },
    ];
    Ok((library, steps))
}

fn main() -> Result<(), Box<dyn Error>> {
    let (library, steps) = group()?;
    for (step, size) in steps.iter().zip(check(library.clone(), &steps)?) {
        println!("{}: {} (certificate of {size} bytes)", step.name, library.show_term(&step.formula));
    }
    Ok(())
}

#[test]
fn a_proof_is_accepted_and_one_with_a_gap_is_not() -> Result<(), Box<dyn Error>> {
    let (library, mut steps) = group()?;
    assert_eq!(check(library.clone(), &steps)?.len(), 3);
    steps[1].from = &["identity"];
    assert_eq!(check(library, &steps).unwrap_err().to_string(), "the step `right_identity` is not justified");
    Ok(())
}
