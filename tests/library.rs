//! The public library, as a program that depends on frex sees it.

use frex::{Element, Engine, Letter, Machine, Result};

fn basilica() -> Result<(Machine, Element, Element)> {
    let machine = Machine::parse("a=<1,b>(1,2), b=<1,a>")?;
    let (a, b) = (machine.word("a")?, machine.word("b")?);
    Ok((machine, a, b))
}

fn letters(numbers: &[usize]) -> Vec<Letter> {
    numbers
        .iter()
        .map(|number| Letter::from_index(number - 1))
        .collect()
}

#[test]
fn a_machine_prints_as_it_is_read() -> Result<()> {
    let text = basilica()?.0.to_string();
    assert_eq!(text, "a = <1,b>(1,2)\nb = <1,a>");
    assert_eq!(Machine::parse(&text)?.to_string(), text);
    Ok(())
}

#[test]
fn inverses_conjugates_and_commutators() -> Result<()> {
    let ((_, a, b), mut engine) = (basilica()?, Engine::default());
    assert_eq!(engine.inverse(&a)?.unwrap().to_string(), "a^-1");
    let conjugate = engine.conjugate(&b, &a)?.unwrap();
    assert_eq!(conjugate.to_string(), "a^-1*b*a");
    let relator = engine.commutator(&b, &conjugate)?.unwrap();
    assert!(engine.is_identity(&relator)? && !engine.is_identity(&conjugate)?);

    let collapse = Machine::parse("f=<f,f>[1,1]")?.word("f")?;
    assert!(engine.inverse(&collapse)?.is_none());
    assert!(engine.conjugate(&a, &collapse)?.is_none());
    assert!(engine.commutator(&collapse, &a)?.is_none());
    Ok(())
}

#[test]
fn a_portrait_has_the_action_of_each_state() -> Result<()> {
    let mut engine = Engine::default();
    let element = basilica()?.0.word("a*b^-1*a^2")?;
    let portrait = engine.portrait(&element, 3)?;
    for number in 1..16_usize {
        let path: Vec<_> = (0..number.ilog2())
            .map(|bit| 1 + (number >> bit & 1))
            .collect();
        let state = engine.state(&element, &letters(&path))?;
        let images = engine
            .activity(&state, 1)?
            .into_iter()
            .map(Letter::from_index);
        assert_eq!(
            portrait.action(&letters(&path)).unwrap(),
            images.collect::<Vec<_>>()
        );
    }
    assert_eq!(portrait.action(&letters(&[1, 1, 1, 1])), None);
    assert_eq!(portrait.action(&letters(&[3])), None);
    Ok(())
}

#[test]
fn answers_have_certificates() -> Result<()> {
    let ((machine, a, b), mut engine) = (basilica()?, Engine::default());
    assert!(engine.is_contracting(&machine.generators())?);
    assert!(
        engine
            .contraction_certificate(&machine.generators())?
            .to_string()
            .contains("7 elements")
    );
    assert!(
        engine
            .order_certificate(&a)?
            .to_string()
            .starts_with("a has infinite order")
    );
    let difference = engine.comparison_certificate(&b, &machine.word("1")?)?;
    assert_eq!(difference.witness().unwrap().1, letters(&[2]));

    let growing = Machine::parse("g=<g^2,t>, t=<1,t>(1,2)")?.word("g")?;
    assert!(engine.is_finite_state(&a)? && !engine.is_finite_state(&growing)?);
    assert!(
        engine
            .finite_state_certificate(&growing)?
            .to_string()
            .starts_with("Not finite-state")
    );
    Ok(())
}
