//! Machines made from machines, all small machines, and rays.

use super::read::{self};
use crate::core::{Automaton, Budget, Letter, Limit, Machine, PointMap, StateId, Word, map};
use crate::lang::value::Periodic;
use crate::lang::{Args, Builtin, Interpreter, Result, Value};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "TensorSum(m, ...)",
        "Machines with the same states, on their alphabets one after another.",
        "Display(TensorSum(I2Machine, I2Machine));",
        |it, args| folded(it, args, Machine::tensor_sum),
    ),
    Builtin::function(
        "TensorProduct(m, ...)",
        "Machines with the same states, on tuples of their letters.",
        "Display(TensorProduct(I2Machine, I2Machine));",
        |it, args| folded(it, args, Machine::tensor_product),
    ),
    Builtin::function(
        "DirectSum(m, ...)",
        "The states of all the machines, on their alphabets one after another.",
        "Display(DirectSum(I2Machine, I2Machine));",
        |it, args| Ok(Machine::direct_sum(&machines(it, args)?, it.budget())?.into()),
    ),
    Builtin::function(
        "ChangeFRMachineBasis(m, words) | ChangeFRMachineBasis(m, perm) | ChangeFRMachineBasis(m, \
         words, perm)",
        "The same recursion with a word put before each letter, or with the letters renamed.",
        "Display(ChangeFRMachineBasis(AsGroupFRMachine(AddingMachine(2)), (1,2)));",
        |it, args| {
            let (machine, last) = (args.machine(0)?, args.len() - 1);
            let word = |value: &Value| read::word(machine.state_set(), value, it.budget());
            let basis = if args[1].as_list().is_some() {
                args.values(1, it.budget())?
                    .iter()
                    .map(word)
                    .collect::<Result<_>>()?
            } else {
                vec![Word::default(); machine.degree()]
            };
            let renaming = if last == 1 && args[1].as_list().is_some() {
                &PointMap::default()
            } else {
                args.perm(last)?
            };
            Ok(machine.with_basis(&basis, renaming, it.budget())?.into())
        },
    ),
    Builtin::function(
        "WreathRecursion(m)",
        "The function that gives the transitions and the output of a word.",
        "WreathRecursion(I2Machine)(2);",
        |it, args| {
            let maker = args
                .machine(0)
                .and_then(|_| it.evaluate("m -> w -> [::Transitions(m, w), ::Output(m, w)]"))?;
            it.call(&maker.value, &args)
        },
    ),
    Builtin::function(
        "IsMinimized(m)",
        "Whether no two states of a Mealy machine are equal.",
        "IsMinimized(GrigorchukMachine);",
        |it, args| {
            super::machines::automaton(it, args).and_then(|automaton| {
                Ok((automaton.classes(it.budget())?.count() == automaton.len()).into())
            })
        },
    ),
    Builtin::function(
        "CanonicalMachine(m)",
        "The minimal Mealy machine with its states in ascending order. Two machines have the same \
         one exactly if they have the same elements as states.",
        "CanonicalMachine(I2Machine + I2Machine) = CanonicalMachine(I2Machine);",
        |it, args| {
            super::machines::automaton(it, args).and_then(|automaton| {
                Ok(Machine::from_automaton(&automaton.canonical(it.budget())?).into())
            })
        },
    ),
    Builtin::function(
        "LimitFRMachine(m)",
        "The Mealy machine of the states that occur at every depth.",
        "LimitFRMachine(I4Machine);",
        |it, args| {
            let automaton = super::machines::automaton(it, args)?;
            Ok(Machine::from_automaton(&restricted(
                &automaton,
                automaton.limit_states(it.budget())?,
            ))
            .into())
        },
    ),
    Builtin::function(
        "AllMealyMachines(letters, states) | AllMealyMachines(letters, states, filter, ...)",
        "All Mealy machines of this size. The filters are IsInvertible, IsReversible and \
         IsBireversible.",
        "Length(AllMealyMachines(2, 2, IsInvertible));",
        all_machines,
    ),
    Builtin::function(
        "TopElement(map) | TopElement(map, letters)",
        "The element that acts on the first letter alone.",
        "Activity(TopElement((1,2), 3), 2);",
        |it, args| {
            let degree = Limit::LETTERS.check(
                args.optional(1, Args::count)?
                    .unwrap_or(args.map(0)?.degree())
                    .max(1),
            )?;
            let images = read::output(&args[0], degree, it.budget())?;
            let automaton = Automaton::from_cells(
                degree,
                images.into_iter().chain(Letter::all(degree)).collect(),
                vec![StateId(1); 2 * degree],
            );
            Ok(Machine::from_automaton(&automaton)
                .element(Automaton::ROOT)
                .into())
        },
    ),
    Builtin::function(
        "FixedRay(e)",
        "The least ray that a finite-state element fixes, or fail.",
        "FixedRay(GrigorchukGroup.2);",
        |it, args| {
            let ray = it.engine.fixed_ray(args.element(0)?)?.map(|ray| {
                [ray.preperiod, ray.period].map(|part| part.into_iter().map(Value::from).collect())
            });
            Ok(ray
                .map(|[preperiod, period]| Value::from(Periodic { preperiod, period }))
                .into())
        },
    ),
    Builtin::function(
        "ConfinalityClass(ray)",
        "The ray without a preperiod that agrees with this one from some place on.",
        "ConfinalityClass(PeriodicList([1], [2, 1]));",
        |it, args| tail(it, args, 0),
    ),
    Builtin::function(
        "IsConfinal(ray, other)",
        "Whether two rays agree from some place on.",
        "IsConfinal(PeriodicList([1], [2]), PeriodicList([], [2]));",
        |it, args| {
            let (one, other) = (tail(it, args, 0)?, tail(it, args, 1)?);
            it.equal(&one, &other).map(Value::from)
        },
    ),
    Builtin::function(
        "TreeWreathProduct(m, n, x0, y0)",
        "The tree-wreath product of two Mealy machines, on pairs of letters.",
        "Display(TreeWreathProduct(AddingMachine(2), AddingMachine(3), 1, 1));",
        tree_wreath_product,
    ),
    Builtin::function(
        "AlphabetInvolution(m)",
        "For each letter of a bireversible Mealy machine, its inverse as a state of the dual, or \
         fail.",
        "AlphabetInvolution(DualMachine(BabyAleshinMachine));",
        |it, args| {
            let inverses = mealy_table(args, 0)?.alphabet_involution(it.budget())?;
            Ok(inverses.map(Value::from_iter).into())
        },
    ),
];

pub fn machines(it: &Interpreter, args: Args) -> Result<Vec<Machine>> {
    let all = args
        .spread(it.budget())?
        .iter()
        .map(|value| value.as_machine().cloned())
        .collect::<Option<Vec<_>>>();
    all.filter(|all| !all.is_empty())
        .ok_or_else(|| args.error("it needs some machines"))
}

fn folded(
    it: &Interpreter,
    args: Args,
    join: fn(&Machine, &Machine, &Budget) -> crate::core::Result<Machine>,
) -> Result<Value> {
    let all = if args.len() == 1 && args[0].as_machine().is_some() {
        vec![args.machine(0)?.clone()]
    } else {
        machines(it, args)?
    };
    Ok(all[1..]
        .iter()
        .try_fold(all[0].clone(), |left, right| {
            join(&left, right, it.budget())
        })?
        .into())
}

/// The automaton on some states that are closed under transitions, in their old order.
pub fn restricted(automaton: &Automaton, mut states: Vec<StateId>) -> Automaton {
    states.sort_unstable();
    let numbers: Vec<usize> = automaton
        .states()
        .map(|state| states.partition_point(|&kept| kept < state))
        .collect();
    automaton.quotient(&states, &numbers)
}

fn tail(it: &mut Interpreter, args: Args, at: usize) -> Result<Value> {
    let ray = args.read(at, "a ray", |value| {
        if let Value::Periodic(ray) = value {
            Some(ray).filter(|ray| !ray.period.is_empty())
        } else {
            None
        }
    })?;
    let mut period = ray.period.clone();
    period.rotate_right(ray.preperiod.len() % ray.period.len());
    it.call_named(
        "CompressedPeriodicList",
        &[Periodic {
            preperiod: Vec::new(),
            period,
        }
        .into()],
    )
}

fn all_machines(it: &mut Interpreter, args: Args) -> Result<Value> {
    const TABLES: Limit = Limit::new(1 << 26, "tables to go through");
    let (degree, states) = (args.position(0)? + 1, args.position(1)? + 1);
    let filter = |at| {
        args.read(
            at,
            "IsInvertible, IsReversible or IsBireversible",
            |value| {
                read::filter_name(value).filter(|name| {
                    ["IsInvertible", "IsReversible", "IsBireversible"].contains(name)
                })
            },
        )
    };
    let filters = (2..args.len()).map(filter).collect::<Result<Vec<_>>>()?;
    let has = |name| filters.contains(&name) || filters.contains(&"IsBireversible");
    let cells = degree.saturating_mul(states);
    let count = |base: usize| {
        TABLES.check(
            u32::try_from(cells)
                .ok()
                .filter(|&cells| cells < 64)
                .and_then(|cells| base.checked_pow(cells))
                .unwrap_or(usize::MAX),
        )
    };
    let digits = |number, base| crate::core::vertex_at(number, base, cells);
    let (mut outputs, mut transitions) = (Vec::new(), Vec::new());
    for images in (0..count(degree)?).map(|number| digits(number, degree)) {
        it.budget().tick(cells)?;
        outputs.extend(
            (!has("IsInvertible") || images.chunks(degree).all(map::is_bijection))
                .then_some(images),
        );
    }
    for targets in (0..count(states)?).map(|number| digits(number, states)) {
        it.budget().tick(cells)?;
        let permutes = |letter| {
            map::is_bijection(
                &targets[letter..]
                    .iter()
                    .step_by(degree)
                    .copied()
                    .collect::<Vec<_>>(),
            )
        };
        transitions.extend(
            (!has("IsReversible") || (0..degree).all(permutes)).then(|| {
                targets
                    .iter()
                    .map(|target| StateId(target.0))
                    .collect::<Vec<_>>()
            }),
        );
    }
    TABLES.check(transitions.len() * outputs.len())?;
    let mut all = Vec::new();
    for (targets, images) in transitions
        .iter()
        .flat_map(|targets| outputs.iter().map(move |images| (targets, images)))
    {
        it.budget().tick(8 * cells)?;
        let automaton = Automaton::from_cells(degree, images.clone(), targets.clone());
        all.extend(
            (!filters.contains(&"IsBireversible") || automaton.is_bireversible())
                .then(|| Value::from(Machine::from_automaton(&automaton))),
        );
    }
    Ok(Value::list(all))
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
    it.call_named("MealyMachine", &tables)
}

fn mealy_table(args: Args, at: usize) -> Result<Automaton> {
    let table = read::mealy(args, at)?.automaton();
    table.ok_or_else(|| args.wrong(at, "a Mealy machine"))
}

fn tree_wreath_product(it: &mut Interpreter, args: Args) -> Result<Value> {
    let (inner, outer) = (mealy_table(args, 0)?, mealy_table(args, 1)?);
    let letter = |at, degree| {
        args.read(at, &format!("a letter from 1 to {degree}"), |value| {
            value.as_letter().filter(|letter| letter.index() < degree)
        })
    };
    let letters = [letter(2, inner.degree())?, letter(3, outer.degree())?];
    let product = inner.tree_wreath_product(&outer, letters, it.budget())?;
    let (minimal, _) = product.minimized_as_in_fr(it.budget())?;
    Ok(Machine::from_automaton(&minimal).into())
}
