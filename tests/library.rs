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

#[test]
fn a_machine_is_built_from_its_table_and_a_bad_table_is_refused() -> Result<()> {
    use frex::{Kind, Power};
    let (machine, a, _) = basilica()?;
    let (names, table) = (machine.state_names(), machine.table());
    let rebuilt = Machine::from_table(machine.kind(), &names, &table)?;
    assert_eq!(rebuilt.to_string(), machine.to_string());
    let word = machine.word("a^2*b^-1")?;
    let same = rebuilt.product(&word.powers())?;
    assert!(Engine::default().equal(&word, &same)? && !Engine::default().equal(&a, &same)?);

    let changed = |change: fn(&mut Vec<Vec<frex::Cell>>)| {
        let mut table = table.clone();
        change(&mut table);
        Machine::from_table(Kind::Group, &names, &table)
    };
    assert!(changed(|table| table.clear()).is_err());
    assert!(changed(|table| table[1].clear()).is_err());
    assert!(changed(|table| table[0][0].output = Letter::from_index(2)).is_err());
    assert!(changed(|table| table[0][0].output = table[0][1].output).is_err());
    assert!(changed(|table| table[0][1].transition[0].state = 2).is_err());
    assert!(Machine::from_table(Kind::Mealy, &names, &table).is_err());
    let monoid = Machine::parse("f=<f,f>[1,1]")?;
    assert!(
        monoid
            .product(&[Power {
                state: 0,
                exponent: -1
            }])
            .is_err()
    );
    Ok(())
}

#[test]
fn an_undecided_question_says_what_stopped_it() -> Result<()> {
    use frex::{Budget, Cause, Error};
    let word = Machine::parse("a=(b,c)(1,2), b=(c,b)(1,2), c=(a,a)")?.word("(a*b^-1*c)^12")?;
    let cancelled = Budget::default();
    cancelled.monitor().cancel();
    let budgets = [
        (
            Budget::default().with_timeout(std::time::Duration::ZERO),
            Cause::Time,
        ),
        (Budget::default().with_memory(1, || 2), Cause::Memory),
        (cancelled, Cause::Cancelled),
    ];
    for (budget, cause) in budgets {
        let outcome = Engine::new(budget).states(&word);
        assert!(matches!(outcome, Err(Error::Undecided(why)) if why.cause() == cause));
    }
    Ok(())
}
