//! What changes how values print, without being part of them. Sessions do not keep it.

use rustc_hash::FxHashMap;

use super::Value;
use crate::core::Machine;
use crate::core::machine::MachineId;

/// How AutomGrp shows what lies on a machine.
pub enum AutomGrpForm {
    /// Elements are words, and the machine is an automaton.
    Words,
    /// The first state is shown by its states and its permutation.
    Decomposed(String),
}

#[derive(Default)]
pub struct Dialect {
    pub is_automgrp_loaded: bool,
    forms: FxHashMap<MachineId, AutomGrpForm>,
    /// By address. The value is held so that no other gets its address.
    names: FxHashMap<usize, (Value, String)>,
}

impl Dialect {
    /// Notes that one of AutomGrp's constructors made the machine.
    pub fn adopt(&mut self, machine: &Machine, form: AutomGrpForm) {
        if self.is_automgrp_loaded || matches!(form, AutomGrpForm::Decomposed(_)) {
            self.forms.insert(machine.id(), form);
        }
    }

    pub fn form(&self, machine: &Machine) -> Option<&AutomGrpForm> {
        self.forms.get(&machine.id())
    }

    pub fn set_name(&mut self, value: &Value, name: String) -> Option<()> {
        self.names
            .entry(value.address()?)
            .or_insert((value.clone(), name));
        Some(())
    }

    #[inline]
    pub fn name(&self, value: &Value) -> Option<&str> {
        Some(
            &self
                .names
                .get(&value.address().filter(|_| !self.names.is_empty())?)?
                .1,
        )
    }
}
