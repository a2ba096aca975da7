//! Reads a machine from lists of transitions and outputs.

use crate::core::construct::{Blueprint, Factor};
use crate::core::{Budget, Kind, Limit, Machine, StateId, StateSet, counted};
use crate::lang::builtins::read;
use crate::lang::{Args, Error, Interpreter, Result, Value};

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

/// The machine of rows that hold a state or a word for each letter, and then the output. Names may follow the table.
pub fn from_table(it: &mut Interpreter, args: Args, kind: Kind) -> Result<Machine> {
    let rows = args.each(0, "a row of states and an output", it.budget(), |row| {
        row.as_list().filter(|row| row.len() > 1).cloned()
    })?;
    let names = match args.get(1) {
        Some(Value::List(_)) => args.each(1, "a name", it.budget(), Value::as_string)?,
        _ => (1..=rows.len())
            .map(|number| format!("a{number}"))
            .collect(),
    };
    let (mut transitions, mut outputs) = (Vec::new(), Vec::new());
    for row in rows {
        let mut entries = row.to_vec(it.budget())?;
        outputs.extend(entries.pop());
        transitions.push(Value::list(entries));
    }
    let all = [transitions.into(), outputs.into()];
    let states = GivenStates::Free(StateSet::named(kind, names));
    Ok(machine(it, Args::of(&all), &states, 0)?.0)
}

/// `MealyMachine(states, alphabet, transition, output)`, where the last two are functions of a state and a letter.
pub fn from_functions(it: &mut Interpreter, args: Args) -> Result<Value> {
    let (states, degree) = (read::alphabet(args, 0)?, read::alphabet(args, 1)?);
    Limit::STATES.check(states * degree)?;
    let mut table = |function: &Value| {
        let mut row = |state: usize| {
            (1..=degree)
                .map(|letter| it.call_for_value(function, &[state.into(), letter.into()]))
                .collect::<Result<Value>>()
        };
        (1..=states).map(&mut row).collect::<Result<Value>>()
    };
    let tables = [table(args.function(2)?)?, table(args.function(3)?)?];
    Ok(machine(it, Args::of(&tables), &GivenStates::Mealy, 0)?
        .0
        .into())
}
