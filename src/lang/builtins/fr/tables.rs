//! Reads a machine from FR's lists of transitions and outputs.

use super::read;
use crate::core::construct::{Blueprint, Factor};
use crate::core::{Budget, Kind, Limit, Machine, StateId, StateSet, counted};
use crate::lang::builtins::Args;
use crate::lang::{Error, Interpreter, Result, Value};

/// How the caller has given the states.
pub enum GivenStates {
    Unnamed,
    Named(Vec<String>),
    Free(StateSet),
    Mealy,
}

impl GivenStates {
    /// A list of names or a free group, monoid or semigroup.
    pub fn read(args: Args, at: usize, budget: &Budget) -> Result<Self> {
        match &args[at] {
            Value::Free(free) => Ok(Self::Free(free.clone())),
            Value::List(_) => args
                .each(at, "a name", budget, |name| {
                    name.as_string().filter(|name| !name.is_empty())
                })
                .map(Self::Named),
            _ => Err(args.wrong(at, "a list of names, or a free group, monoid or semigroup")),
        }
    }

    fn of_kind(&self, kind: Kind, count: usize) -> StateSet {
        match self {
            Self::Unnamed => StateSet::numbered(kind, count),
            Self::Named(names) => StateSet::named(kind, names.clone()),
            Self::Free(free) => free.clone(),
            Self::Mealy => StateSet::numbered(Kind::Mealy, count),
        }
    }
}

/// The machine whose transitions and outputs are the arguments from `at` on, and its given states.
/// It has more states than those if a transition holds an element.
pub fn machine(
    it: &mut Interpreter,
    args: Args,
    states: &GivenStates,
    at: usize,
) -> Result<(Machine, StateSet)> {
    let rows = args.each(
        at,
        "a list with a transition for each letter",
        it.budget(),
        |row| row.as_list().cloned(),
    )?;
    let outputs = args.values(at + 1, it.budget())?.to_vec();
    let given = states.of_kind(Kind::Group, rows.len());
    let Some(degree) = rows
        .first()
        .map(|row| row.len())
        .filter(|&degree| degree > 0)
    else {
        return Err(args.error("a machine needs at least one state and one letter"));
    };
    for (count, what) in [(given.len(), "generator"), (outputs.len(), "output")] {
        if count != rows.len() {
            let rows = counted(rows.len(), "row");
            return Err(args.error(format_args!(
                "there must be one {what} for each state: {rows} of transitions, {}",
                counted(count, what)
            )));
        }
    }
    let cells = Limit::STATES.check(Limit::LETTERS.check(degree)?.saturating_mul(rows.len()))?;
    it.budget().reserve::<[u64; 12]>(cells)?;
    let mut blueprint = Blueprint {
        degree,
        cells: Vec::with_capacity(cells),
    };
    let is_named = matches!(states, GivenStates::Named(_) | GivenStates::Free(_));
    for (state, (row, output)) in StateId::all(rows.len()).zip(rows.iter().zip(&outputs)) {
        let name = || {
            if is_named {
                given.name(state).into_owned()
            } else {
                (state.index() + 1).to_string()
            }
        };
        let in_state = |error: Error| error.context(format_args!("state {}", name()));
        if row.len() != degree {
            return Err(in_state(Error::new(format!(
                "there are {}, but the first state has {degree}",
                counted(row.len(), "transition")
            ))));
        }
        let images = read::output(output, degree, it.budget()).map_err(in_state)?;
        for ((letter, transition), image) in (1..)
            .zip(row.values(it.budget()).map_err(in_state)?.iter())
            .zip(images)
        {
            let in_cell =
                |error: Error| error.context(format_args!("state {}, letter {letter}", name()));
            blueprint.cells.push((
                factors(&given, transition, it.budget()).map_err(in_cell)?,
                image,
            ));
        }
    }
    let given = states.of_kind(blueprint.natural_kind(), rows.len());
    Ok((it.engine.assemble(&given, &blueprint)?, given))
}

fn factors(states: &StateSet, transition: &Value, budget: &Budget) -> Result<Vec<Factor>> {
    let mut factors = Vec::new();
    let mut add = |value: &Value| {
        budget.tick(4)?;
        match value {
            Value::Element(element) if states.kind() != Kind::Mealy => {
                factors.push(Factor::Element((**element).clone()))
            }
            Value::Int(_) | Value::Word(_) => factors.extend(
                read::word(states, value, budget)?
                    .iter()
                    .copied()
                    .map(Factor::State),
            ),
            _ if states.kind() == Kind::Mealy => {
                return Err(Error::new(format!(
                    "a transition is the number of a state, not {}",
                    value.describe()
                )));
            }
            _ => {
                return Err(Error::new(format!(
                    "a transition is a word, or a list of numbers and FR elements, and cannot \
                     hold {}",
                    value.describe()
                )));
            }
        }
        Ok(())
    };
    match transition {
        Value::List(list) if states.kind() != Kind::Mealy => {
            list.values(budget)?.iter().try_for_each(add)?
        }
        _ => add(transition)?,
    }
    Ok(factors)
}
