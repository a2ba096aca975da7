//! The state of a running workspace.
//!
//! Its other methods are beside what they do: `step` and `evaluate` in `script`, `call` in `eval`,
//! `equal`, `compare` and `multiply` in `ops`, and `text` in `print`.

use std::cell::RefCell;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::Instant;

use rustc_hash::FxHashMap;

use super::answer::Remarks;
use super::builtin::{Body, Library};
use super::globals::{Bindings, Globals};
use super::limits::VALUE_DEPTH;
use super::source::Location;
use super::stack::Stack;
use super::value::{Inverses, Record, ValueSlot, cycles};
use super::{Builtin, Error, Output, Result, Value};
use crate::core::{Budget, Claim, Engine};

/// It must be made and used on one thread, with a stack of [`STACK_BYTES`](super::limits::STACK_BYTES).
pub struct Interpreter {
    pub engine: Engine,
    /// The last claim made anywhere, for `Explain`.
    pub last_claim: Option<Claim>,
    /// Where relative paths start. Empty for the current directory.
    pub directory: PathBuf,
    /// What `SaveSession` and `LoadSession` call.
    pub sessions: Option<Rc<dyn SessionFiles>>,
    /// What shows the pictures of `Draw`. Without it they are printed.
    pub easel: Option<Box<dyn Fn(crate::picture::Figure)>>,
    /// What `Draw` was last called on.
    pub(super) drawn: Option<crate::picture::Figure>,
    /// What shows the table of a survey while it fills.
    pub survey_watcher: Option<Rc<dyn Fn(crate::export::survey::SharedTable)>>,
    pub(super) library: Library,
    pub globals: Globals,
    /// The statement that is running. It is shared so that a save made meanwhile can name it.
    pub statement: Rc<RefCell<Option<Location>>>,
    /// What the user should hear about the running statement, besides its answer.
    pub(super) remarks: Remarks,
    pub(super) stack: Stack,
    /// The name by which the latest builtin was called.
    pub(super) called: &'static str,
    /// The options after `:` of the calls in progress, innermost last.
    pub(super) options: Vec<Rc<Record>>,
    pub(super) info_levels: FxHashMap<String, usize>,
    pub(super) started: Instant,
    pub(super) last_milliseconds: usize,
    pub(super) assertion_level: usize,
    /// What `LogTo` has opened.
    pub(super) log_file: Option<std::fs::File>,
    pub(super) dialect: super::dialect::Dialect,
    /// How far the running operation is inside nested lists and records.
    value_depth: usize,
    pub(super) inverses: Inverses,
    constants: FxHashMap<&'static str, Value>,
    pub(super) output: Box<dyn Output>,
}

impl Interpreter {
    pub(super) fn with_library(budget: Budget, library: Library) -> Self {
        cycles::follow(budget.memory_gauge());
        Self {
            engine: Engine::new(budget.with_reclaimer(cycles::collect)),
            last_claim: None,
            library,
            directory: PathBuf::new(),
            sessions: None,
            easel: None,
            drawn: None,
            survey_watcher: None,
            globals: Globals::new(library),
            statement: Rc::default(),
            remarks: Remarks::default(),
            stack: Stack::new(),
            called: "",
            options: Vec::new(),
            info_levels: FxHashMap::default(),
            started: Instant::now(),
            last_milliseconds: 0,
            assertion_level: 0,
            log_file: None,
            dialect: Default::default(),
            value_depth: 0,
            inverses: Inverses::default(),
            constants: FxHashMap::default(),
            output: Box::new(|_: &[u8]| Ok(())),
        }
    }

    #[inline]
    pub fn budget(&self) -> &Budget {
        self.engine.budget()
    }

    /// Drops all that a statement left half done when it panicked. The variables stay.
    pub fn recover(&mut self) {
        self.engine.drop_caches();
        self.stack.reset();
        self.statement.take();
        (self.options, self.value_depth) = Default::default();
    }

    /// Sends printed text elsewhere, and gives back the old sink.
    pub fn set_output(&mut self, output: impl Output + 'static) -> Box<dyn Output> {
        std::mem::replace(&mut self.output, Box::new(output))
    }

    /// The file that a script means by this name. Using it may take any time, so the budget is looked at next.
    pub fn path(&self, name: &str) -> PathBuf {
        self.budget().check_at_next_tick();
        match (name.strip_prefix("~/"), std::env::home_dir()) {
            (Some(rest), Some(home)) => home.join(rest),
            _ => self.directory.join(name),
        }
    }

    /// The value that the user gave a name, or that `last`, `last2` or `last3` holds.
    pub fn global(&self, name: &str) -> Option<Value> {
        self.globals.get(name)
    }

    /// Binds a name. [`Value::Nothing`] unbinds it.
    pub fn set_global(&mut self, name: &str, value: Value) {
        let id = self.globals.intern(name);
        if value.is_nothing() {
            self.globals.unbind(id)
        } else {
            self.globals.set(id, value)
        }
    }

    /// Binds a name that the statement does not spell out, and notes if that replaces something.
    pub fn bind_unnamed(&mut self, name: &str, value: Value) {
        let is_same = |old: &Value| match (old.as_element(), value.as_element()) {
            (Some(old), Some(new)) => old.is_identical(new),
            _ => old.is_identical(&value),
        };
        if self.global(name).is_some_and(|old| !is_same(&old)) {
            self.remarks.replaced.insert(name.into());
        }
        self.set_global(name, value);
    }

    /// Gives each variable that holds this very value another, and tells whether there was one.
    pub(super) fn rebind(&mut self, old: &Value, new: &Value) -> bool {
        let mut globals = self.globals.bound();
        globals.retain(|&id| self.globals.slot(id).value.is_identical(old));
        globals
            .iter()
            .for_each(|&id| self.globals.set(id, new.clone()));
        let shared = self.stack.shared.iter();
        let shared: Vec<_> = shared.filter(|it| it.get().is_identical(old)).collect();
        shared.iter().for_each(|variable| variable.set(new.clone()));
        let holds_it = |slot: &&ValueSlot| slot.peek(|value| value.is_identical(old));
        let locals = self.stack.live_slots().filter(holds_it);
        locals.map(|local| local.set(new.clone())).count() + shared.len() + globals.len() > 0
    }

    /// The level up to which `Info` prints the messages of a class.
    pub(super) fn info_level(&self, class: &str) -> usize {
        let level = self.info_levels.get(class).copied();
        level.unwrap_or(usize::from(class == "InfoWarning"))
    }

    /// A shallow copy of the user's variables, in the order of first binding.
    pub fn bindings(&self) -> Bindings {
        self.globals.bindings()
    }

    /// What a builtin's name means: the function, or the constant's one value.
    pub fn builtin_value(&mut self, builtin: &'static Builtin) -> Result<Value> {
        let Body::Constant(build) = builtin.body else {
            return Ok(Value::Builtin(builtin));
        };
        if let Some(value) = self.constants.get(builtin.main_name()) {
            return Ok(value.clone());
        }
        let value = build(self)?;
        // A number has no identity to keep, and `time` changes.
        if value.address().is_some() {
            self.constants.insert(builtin.main_name(), value.clone());
        }
        Ok(value)
    }

    /// Runs `work` one level further inside a list or record, within the limit on such levels.
    #[inline]
    pub(super) fn inside<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        VALUE_DEPTH
            .check(self.value_depth + 1)
            .map_err(|error| Error::from(error).with_help("does it hold itself?"))?;
        self.budget().tick(2)?;
        self.value_depth += 1;
        let result = work(self);
        self.value_depth -= 1;
        result
    }

    /// The value of an option given after `:` to a call in progress.
    pub fn option(&self, name: &str) -> Option<Value> {
        self.options
            .iter()
            .rev()
            .find_map(|options| options.get(name))
    }
}

/// Sessions are built on the language, so their layer gives the interpreter this way up to them.
pub trait SessionFiles {
    fn save(&self, interpreter: &Interpreter, path: &Path, even_if_changed: bool) -> Result<()>;

    /// Binds the session's variables.
    fn load(&self, interpreter: &mut Interpreter, path: &Path) -> Result<()>;

    /// What a session holds. Nothing is bound.
    fn read(
        &self,
        interpreter: &Interpreter,
        path: &Path,
    ) -> Result<(Bindings, super::dialect::Surroundings)>;
}
