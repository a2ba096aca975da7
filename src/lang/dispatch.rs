//! Calling a builtin: its arguments are checked against its forms, and its faults bear its name.

use super::builtin::Body;
use super::{Answer, Args, Builtin, Error, Interpreter, Result, Value, bail};
use crate::core::counted;

/// Far more than most take, so that the clock is read often even around one that counts too few.
const STEPS_FOR_A_BUILTIN: usize = 256;

impl Interpreter {
    /// Calls the builtin of this name, whatever the user has bound.
    pub fn call_named(&mut self, name: &str, arguments: &[Value]) -> Result<Value> {
        let Some(builtin) = self.globals.builtin(self.globals.intern(name)) else {
            bail!("there is no builtin {name}")
        };
        self.call_builtin(builtin, arguments)
    }

    #[inline]
    pub(super) fn call_builtin(
        &mut self,
        builtin: &'static Builtin,
        arguments: &[Value],
    ) -> Result<Value> {
        match builtin.body {
            Body::Function(run) => self.run_builtin(builtin, arguments, run),
            _ => self
                .ask_builtin(builtin, arguments)
                .map(|answer| answer.value),
        }
    }

    #[inline(never)]
    pub(super) fn ask_builtin(
        &mut self,
        builtin: &'static Builtin,
        arguments: &[Value],
    ) -> Result<Answer> {
        let answer = match builtin.body {
            Body::Function(run) => {
                return self.run_builtin(builtin, arguments, run).map(Answer::of);
            }
            Body::Question(ask) => self.run_builtin(builtin, arguments, ask),
            Body::Constant(_) => bail!("{} is not a function", builtin.name),
        };
        if let Some(claim) = answer
            .as_ref()
            .map_or_else(Error::claim, |answer| answer.claim.as_ref())
        {
            self.last_claim = Some(claim.clone());
        }
        answer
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
        let blame = |error: Error| error.blaming(builtin.name);
        let listed;
        let all = if builtin.lists_elements && arguments[0].is_collection() {
            listed = [
                &[self.elements(&arguments[0]).map_err(blame)?],
                &arguments[1..],
            ]
            .concat();
            &listed
        } else {
            arguments
        };
        self.stack.calls += 1;
        let result = run(
            self,
            Args {
                name: builtin.name,
                all,
            },
        );
        self.stack.calls -= 1;
        let value = result.map_err(blame)?;
        self.budget().clear_progress();
        Ok(value)
    }

    /// What `Explain` would speak of, as a value for a session to keep.
    pub fn last_verdict(&self) -> Option<Value> {
        None
    }

    /// Takes back what [`Interpreter::last_verdict`] gave. Anything else leaves nothing to explain.
    pub fn restore_last_verdict(&mut self, _saved: &Value) {
        self.last_claim = None;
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
