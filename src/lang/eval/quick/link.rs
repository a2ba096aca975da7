//! From instructions to steps.

use super::operands::{Outer, Own, Small};
use super::reach::{ByName, PassedOn};
use super::{call, flow, inline, operators, reach, work};
use crate::lang::code::{
    Binary, Code, CodeIndex, Comparison, Deed, FieldSelector, Handler, Instruction, Key, Locator,
    OwnerPath, QuickStep, Register, Round, Steps,
};
use crate::lang::syntax::Operator;

/// Code without loops pays for so many instructions at a time. That bounds a chain of steps.
const STRETCH: CodeIndex = 256;

/// Which type a handler takes for an operand.
#[derive(Clone, Copy)]
enum OperandKind {
    Own,
    Outer,
    Small,
    ByName,
    PassedOn,
}

/// The version of a generic handler for these kinds, each of which is one of those in its braces.
macro_rules! version {
    ($module:ident::$name:ident [$($known:tt),*]) => {
        $module::$name::<$($known),*> as Handler
    };
    ($module:ident::$name:ident $known:tt, $kind:expr => $choices:tt $($rest:tt)*) => {
        version!(@each [$module::$name] $known $kind, $choices [$($rest)*])
    };
    (@each $path:tt $known:tt $kind:expr, {$($choice:ident),*} $rest:tt) => {
        match $kind {
            $(OperandKind::$choice => version!(@add $path $known $choice $rest),)*
            _ => unreachable!("an operand has a kind that suits it"),
        }
    };
    (@add [$($path:tt)*] [$($known:tt),*] $choice:ident [$($rest:tt)*]) => {
        version!($($path)* [$($known,)* $choice] $($rest)*)
    };
}

type LinkedOperand = (OperandKind, Locator);

struct Linker<'a> {
    code: &'a Code,
    steps: Steps,
    /// The steps that jump, each with the instruction that it goes to.
    jumps: Vec<(usize, CodeIndex)>,
    origin: CodeIndex,
}

impl Code {
    #[inline(always)]
    pub(in crate::lang::eval) fn linked(&self) -> &Steps {
        self.steps.get_or_init(|| link(self))
    }
}

#[cold]
fn link(code: &Code) -> Steps {
    let mut linker = Linker {
        code,
        steps: Steps::default(),
        jumps: Vec::new(),
        origin: 0,
    };
    let mut is_far_target = vec![false; code.instructions.len()];
    for (origin, instruction) in (0..).zip(&code.instructions) {
        let (start, earlier_jumps) = (linker.steps.all.len(), linker.jumps.len());
        linker.origin = origin;
        linker.steps.starts.push(start as u32);
        if is_far_target[origin as usize] || origin % STRETCH == STRETCH - 1 {
            linker.toll(instruction);
        }
        linker.instruction(instruction);
        for &(_, target) in &linker.jumps[earlier_jumps..] {
            is_far_target[target as usize] |= target / STRETCH > origin / STRETCH;
        }
    }
    let Linker {
        mut steps, jumps, ..
    } = linker;
    for (from, target) in jumps {
        let count = steps.starts[target as usize] as isize - from as isize;
        steps.all[from].distance = count * size_of::<QuickStep>() as isize;
    }
    steps
}

impl Linker<'_> {
    fn emit(&mut self, run: Handler, register: Register, given: &[Locator]) {
        let mut operands = [Locator::NONE; 4];
        operands[..given.len()].copy_from_slice(given);
        self.steps.all.push(QuickStep {
            run,
            to: self.locator(register),
            operands,
            distance: size_of::<QuickStep>() as isize,
            register,
            origin: self.origin,
        });
    }

    /// Lets the last step jump.
    fn aim(&mut self, target: CodeIndex) {
        self.jumps.push((self.steps.all.len() - 1, target));
    }

    fn emit_jump(&mut self, run: Handler, operands: &[Locator], target: CodeIndex) {
        self.emit(run, Register::NOWHERE, operands);
        self.aim(target);
    }

    fn emit_paid(&mut self, steps: u32) {
        let cost = [0, 0, 0, steps.into()].map(Locator::number);
        self.emit(flow::repeat, Register::NOWHERE, &cost);
    }

    /// A call is left as one step, for the one before it to skip. It pays for itself.
    fn toll(&mut self, before: &Instruction) {
        if !matches!(before, Instruction::Call { .. }) {
            self.emit_paid(STRETCH);
        }
    }

    fn locator(&self, register: Register) -> Locator {
        Locator::of(self.code, register)
    }

    fn consumed(&self, register: Register) -> Locator {
        Locator::consumed(self.code, register)
    }

    fn variable(&self, register: Register) -> LinkedOperand {
        let kind = match register.is_in_frame() {
            true => OperandKind::Own,
            false => OperandKind::Outer,
        };
        (kind, self.locator(register))
    }

    fn number(&self, register: Register) -> LinkedOperand {
        match self.code.small_constant(register) {
            Some(small) => (OperandKind::Small, Locator::number(small)),
            None => self.variable(register),
        }
    }

    fn key(&self, key: &Key) -> LinkedOperand {
        match key {
            Key::Position(index) => self.number(*index),
            Key::Name(selector) => named(selector),
        }
    }

    fn instruction(&mut self, instruction: &Instruction) {
        match *instruction {
            Instruction::Copy { to, from } => self.emit(flow::copy, to, &[self.consumed(from)]),
            Instruction::Clear(variable) => self.emit(flow::clear, variable, &[]),
            Instruction::Operate(operator, operands) => self.operation(operator, operands),
            Instruction::Compare(comparison, Binary { to, left, right }) => {
                self.comparison::<false>(comparison, to, [left, right]);
            }
            Instruction::Jump(target) => self.emit_jump(flow::jump, &[], target),
            Instruction::Repeat { target, steps } => {
                self.emit_paid(steps);
                self.aim(target);
            }
            Instruction::JumpIf {
                when,
                condition,
                target,
            } => {
                let run = [flow::jump_if::<false>, flow::jump_if::<true>][usize::from(when)];
                self.emit_jump(run, &[self.locator(condition)], target);
            }
            Instruction::JumpIfOrdered {
                comparison,
                left,
                right,
                target,
            } => {
                self.comparison::<true>(comparison, Register::NOWHERE, [left, right]);
                self.aim(target);
            }
            Instruction::JumpIfBound {
                when,
                target,
                ref owner,
                ref key,
            } => self.test_if_bound(when, owner, key, target),
            Instruction::StartCounting {
                state,
                first,
                last,
                target,
            } => {
                let operands = [Register(state), Register(state + 1), first, last];
                let locators = operands.map(|register| self.locator(register));
                self.emit_jump(flow::start_counting, &locators, target);
            }
            Instruction::NextNumber(round) => self.round(flow::next_number, round),
            Instruction::NextEntry(round) => self.round(flow::next_entry, round),
            Instruction::Entry {
                to,
                index,
                ref list,
            } => self.read(to, list, self.number(index)),
            Instruction::SetEntry {
                index,
                from,
                ref list,
            } => self.write(list, self.number(index), from),
            Instruction::Component {
                to,
                ref record,
                ref selector,
            } => self.read(to, record, named(selector)),
            Instruction::SetComponent {
                from,
                ref record,
                ref selector,
            } => self.write(record, named(selector), from),
            Instruction::TryInLine {
                kind,
                to,
                callee,
                arguments,
                builtin,
            } => {
                let [first, second] = arguments.map(|register| self.consumed(register));
                let locators = [
                    first,
                    second,
                    self.locator(callee),
                    Locator::address(builtin),
                ];
                self.emit(inline::handler(kind), to, &locators);
            }
            Instruction::Call {
                to,
                callee,
                site,
                ref arguments,
            } => {
                let (callee, [address, count]) = (self.consumed(callee), self.listed(arguments));
                let site = Locator::number(site.into());
                self.emit(call::call, to, &[callee, address, count, site]);
            }
            Instruction::Perform {
                to,
                ref deed,
                ref operands,
            } => self.deed(deed, to, operands),
        }
    }

    /// The address and the number of these operands, for [`Any`](super::operands::Any).
    fn listed(&mut self, operands: &[Register]) -> [Locator; 2] {
        let locators: Vec<_> = operands.iter().map(|&it| self.consumed(it)).collect();
        let address = Locator::address(&locators[..]);
        self.steps.lists.push(locators);
        [address, Locator::number(operands.len() as i64)]
    }

    fn deed(&mut self, deed: &Deed, to: Register, operands: &[Register]) {
        let first = operands.first();
        let first = first.map_or(Locator::NONE, |&it| self.consumed(it));
        let run = match deed {
            Deed::List => work::list,
            Deed::Record(_) => work::record,
            Deed::Product(_) => work::product,
            Deed::Range(_) if operands.len() == 2 => work::range,
            Deed::Negate => operators::negate,
            Deed::Elements => {
                self.emit(flow::skip_if_list, to, &[first]);
                work::perform
            }
            _ => work::perform,
        };
        let [address, count] = self.listed(operands);
        self.emit(run, to, &[Locator::address(deed), address, count, first]);
    }

    fn round(&mut self, run: Handler, round: Round) {
        let [first, second] = [0, 1].map(|at| self.locator(Register(round.state + at)));
        let cost = Locator::number(round.steps.into());
        self.emit(run, round.variable, &[first, second, Locator::NONE, cost]);
        self.aim(round.body);
    }

    fn operation(&mut self, operator: Operator, Binary { to, left, right }: Binary) {
        let [first, second] = [left, right].map(|side| self.consumed(side));
        let (left, right) = (self.variable(left), self.number(right));
        macro_rules! by_index {
            ($($index:literal)*) => {
                match work::OPERATORS.iter().position(|&it| it == operator) {
                    $(Some($index) => version!(
                        operators::arithmetic[$index], left.0 => {Own, Outer}, right.0 => {Own, Outer, Small}
                    ),)*
                    Some(work::POWER) => operators::power,
                    _ => work::membership,
                }
            };
        }
        self.emit(by_index!(0 1 2 3 4), to, &[left.1, right.1, first, second]);
    }

    fn comparison<const JUMPS: bool>(
        &mut self,
        comparison: Comparison,
        to: Register,
        sides: [Register; 2],
    ) {
        let (left, right) = (self.variable(sides[0]), self.number(sides[1]));
        macro_rules! by_bits {
            ($($bits:literal)*) => {
                match comparison.0 {
                    $($bits => version!(
                        operators::compare[JUMPS, $bits], left.0 => {Own, Outer}, right.0 => {Own, Outer, Small}
                    ),)*
                    _ => unreachable!("a comparison accepts some orders, and not all"),
                }
            };
        }
        let [first, second] = sides.map(|register| self.consumed(register));
        self.emit(by_bits!(1 2 3 4 5 6), to, &[left.1, right.1, first, second]);
    }

    /// Emits the steps that lead to a list or a record, and tells where the next one finds it.
    fn approach(&mut self, path: &OwnerPath, to: Register) -> LinkedOperand {
        let (mut owner, mut route) = (self.variable(path.root), &path.route);
        while let Some(leg) = route {
            let key = self.key(&leg.key);
            let run = version!(
                reach::pass[], owner.0 => {Own, Outer, PassedOn}, key.0 => {Own, Outer, Small, ByName}
            );
            self.emit(run, to, &[owner.1, key.1]);
            (owner, route) = ((OperandKind::PassedOn, Locator::NONE), &leg.next);
        }
        owner
    }

    fn read(&mut self, to: Register, path: &OwnerPath, key: LinkedOperand) {
        let owner = self.approach(path, to);
        let run = version!(
            reach::read[], owner.0 => {Own, Outer, PassedOn}, key.0 => {Own, Outer, Small, ByName}
        );
        self.emit(run, to, &[owner.1, key.1]);
        if path.root != to {
            self.release(path.root);
        }
    }

    fn write(&mut self, path: &OwnerPath, key: LinkedOperand, from: Register) {
        let (owner, value) = (self.approach(path, Register::NOWHERE), self.variable(from));
        let run = version!(
            reach::write[], owner.0 => {Own, Outer, PassedOn}, key.0 => {Own, Outer, Small, ByName}, value.0 => {Own, Outer}
        );
        let operands = [owner.1, key.1, value.1, self.consumed(from)];
        self.emit(run, Register::NOWHERE, &operands);
        self.release(path.root);
    }

    fn test_if_bound(&mut self, when: bool, path: &OwnerPath, key: &Key, target: CodeIndex) {
        if self.code.is_temporary(path.root) {
            return self.emit_jump(flow::pause, &[], target);
        }
        let (owner, key) = (self.approach(path, Register::NOWHERE), self.key(key));
        let run = version!(
            reach::jump_if_bound[], owner.0 => {Own, Outer, PassedOn}, key.0 => {Own, Outer, Small, ByName}
        );
        self.emit_jump(run, &[owner.1, key.1, Locator::number(when.into())], target);
    }

    fn release(&mut self, operand: Register) {
        if self.code.is_temporary(operand) {
            self.emit(flow::clear, operand, &[]);
        }
    }
}

fn named(selector: &FieldSelector) -> LinkedOperand {
    (OperandKind::ByName, Locator::address(selector))
}
