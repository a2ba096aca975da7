//! Calling a builtin: its arguments are checked against its forms, and its faults bear its name.

use super::builtin::Body;
use super::{Answer, Args, Builtin, Error, ErrorKind, Interpreter, Result, Value, bail};
use crate::core::{Claim, Query, counted};

/// Far more than most take, so that the clock is read often even around one that counts too few.
const STEPS_FOR_A_BUILTIN: usize = 256;

impl Interpreter {
    #[inline(never)]
    pub(super) fn call_builtin(
        &mut self,
        builtin: &'static Builtin,
        arguments: &[Value],
    ) -> Result<Value> {
        self.call_builtin_in_line(builtin, arguments)
    }

    #[inline(always)]
    pub(super) fn call_builtin_in_line(
        &mut self,
        builtin: &'static Builtin,
        arguments: &[Value],
    ) -> Result<Value> {
        match builtin.body {
            Body::Function(run) if !arguments.first().is_some_and(Value::is_subject) => {
                self.run_builtin(builtin, arguments, run)
            }
            _ => self.value_of_answer(builtin, arguments),
        }
    }

    #[inline(never)]
    fn value_of_answer(&mut self, builtin: &'static Builtin, arguments: &[Value]) -> Result<Value> {
        Ok(self.ask_builtin(builtin, arguments)?.value)
    }

    #[inline(never)]
    pub(super) fn ask_builtin(
        &mut self,
        builtin: &'static Builtin,
        arguments: &[Value],
    ) -> Result<Answer> {
        if arguments.iter().any(|value| value.as_normal().is_some()) && builtin.needs_generators() {
            let generated = arguments.iter().map(|value| self.with_generators(value));
            return match generated.collect::<Result<Vec<_>>>() {
                Ok(arguments) => self.ask_builtin(builtin, &arguments),
                Err(error) => {
                    self.last_claim = None;
                    Err(error.blaming(builtin.name))
                }
            };
        }
        let answer = match builtin.body {
            Body::Function(run) => self.run_builtin(builtin, arguments, run).map(|value| {
                match builtin.gives_subgroup {
                    true => Answer::of(value.within(&arguments[0])),
                    false => Answer::of(value),
                }
            }),
            Body::Question(ask) => self.run_builtin(builtin, arguments, ask),
            Body::Constant(_) => bail!("{} is not a function", builtin.name),
        };
        self.note_verdict(&answer, arguments.first().is_some_and(Value::is_subject));
        answer
    }

    /// Keeps `Explain` on the latest verdict, even where that has no certificate or stayed open.
    fn note_verdict(&mut self, answer: &Result<Answer>, is_of_subject: bool) {
        let is_verdict = |value: &Value| {
            matches!(
                value,
                Value::True
                    | Value::False
                    | Value::Fail
                    | Value::Infinity
                    | Value::Int(_)
                    | Value::Big(_)
            )
        };
        self.last_claim = match answer {
            Ok(Answer {
                claim: Some(claim), ..
            }) => Some(claim.clone()),
            Ok(answer) if is_of_subject && is_verdict(&answer.value) => Some(Query::Direct.of([])),
            Err(error) if error.claim().is_some() || error.kind() == ErrorKind::Undecided => {
                error.claim().cloned()
            }
            _ => return,
        };
    }

    #[inline(always)]
    fn run_builtin<T>(
        &mut self,
        builtin: &'static Builtin,
        arguments: &[Value],
        run: fn(&mut Self, Args) -> Result<T>,
    ) -> Result<T> {
        if !builtin.accepts(arguments.len()) {
            return Err(wrong_count(builtin, arguments.len()));
        }
        self.check_depth()?;
        self.budget().tick(STEPS_FOR_A_BUILTIN)?;
        let args = Args::of(arguments);
        self.called = builtin.name;
        self.stack.calls += 1;
        let result = match builtin.is_typed || builtin.lists_elements && args[0].is_algebraic() {
            true => self.run_prepared(builtin, arguments, run),
            false => run(self, args),
        };
        self.stack.calls -= 1;
        match result {
            Ok(value) => {
                self.budget().clear_progress();
                Ok(value)
            }
            Err(error) => Err(self.blame(error, builtin, arguments)),
        }
    }

    /// Lists the elements of a collection, and checks the typed parameters.
    #[inline(never)]
    fn run_prepared<T>(
        &mut self,
        builtin: &'static Builtin,
        arguments: &[Value],
        run: fn(&mut Self, Args) -> Result<T>,
    ) -> Result<T> {
        let listed;
        let all = if builtin.lists_elements && arguments[0].is_collection() {
            listed = [&[self.elements(&arguments[0])?], &arguments[1..]].concat();
            &listed
        } else {
            arguments
        };
        builtin.check(Args::of(all))?;
        run(self, Args::of(all))
    }

    #[cold]
    #[inline(never)]
    fn blame(&mut self, error: Error, builtin: &'static Builtin, arguments: &[Value]) -> Error {
        self.advised(error, builtin, arguments)
            .blaming(builtin.name)
    }

    /// What `Explain` would speak of, as a value for a session to keep.
    pub fn last_verdict(&self) -> Option<Value> {
        let claim = self.last_claim.as_ref()?;
        let (name, _) = Query::NAMED.iter().find(|named| named.1 == claim.query)?;
        let elements = claim.elements.iter().cloned().map(Value::from);
        let collections = claim.collections.iter().cloned().map(Value::from);
        Some(
            [Value::from(*name)]
                .into_iter()
                .chain(collections)
                .chain(elements)
                .collect(),
        )
    }

    /// Takes back what [`Interpreter::last_verdict`] gave. Anything else leaves nothing to explain.
    pub fn restore_last_verdict(&mut self, saved: &Value) {
        self.last_claim = self.saved_claim(saved);
    }

    fn saved_claim(&self, saved: &Value) -> Option<Claim> {
        let name = saved.as_list()?.get(0)?.as_string()?;
        let parts = saved.as_list()?.to_vec(self.budget()).ok()?;
        let (_, query) = Query::NAMED.iter().find(|named| named.0 == name)?;
        let collections = Vec::from_iter(parts.iter().filter_map(Value::as_collection));
        Some(query.among(collections, parts.iter().filter_map(Value::as_element)))
    }
}

#[cold]
fn wrong_count(builtin: &Builtin, count: usize) -> Error {
    let forms: Vec<_> = builtin.forms().collect();
    let given = counted(count, "argument");
    Error::new(format!("{} does not take {given}", builtin.name))
        .with_help(format!("call it as {}", forms.join(" or ")))
        .verbatim()
}
