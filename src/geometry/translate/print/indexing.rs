//! GLSL ES 3.00 indexes arrays of samplers and of uniform blocks only with constants. So an expression with any other
//! index is written once for each element, and the index picks one of those.

use std::iter::successors;

use wva_language::{Expression, ExpressionKind, Storage};

use super::code::Code;

/// No context has more samplers or uniform blocks than this, so a longer array is left for the browser to refuse.
const MAX_ELEMENTS: u32 = 128;

/// `a[i].b`, then `a[i]`, then `a`.
fn path(expression: &Expression) -> impl Iterator<Item = &Expression> {
    let is_step = |step: &Expression| matches!(step.form, ExpressionKind::Index | ExpressionKind::Field(_));
    successors(Some(expression), move |&step| step.operands.first().filter(|_| is_step(step)))
}

impl Code<'_, '_> {
    pub(super) fn fixed_index(&self, element: &Expression) -> Option<u32> {
        self.fixed_indices.iter().find(|(fixed, _)| std::ptr::eq(*fixed, element)).map(|&(_, index)| index)
    }

    /// Finds an element of such an array, on the path to a member of a block or to a sampler that is an argument.
    pub(super) fn variable_index<'e>(&self, expression: &'e Expression) -> Option<&'e Expression> {
        let is_variable = |step: &&Expression| {
            step.form == ExpressionKind::Index
                && !step.operands[1].is_constant
                && matches!(step.operands[0].ty.length, Some(1..=MAX_ELEMENTS))
                && self.fixed_index(step).is_none()
        };
        if matches!(expression.form, ExpressionKind::Call(_) | ExpressionKind::BuiltIn(_)) {
            let samplers = expression.operands.iter().filter(|argument| self.shader.has_sampler(argument.ty));
            return samplers.flat_map(path).find(is_variable);
        }
        let is_block = |step: &&Expression| {
            self.shader.struct_of(step.ty).is_some_and(|declared| declared.block == Some(Storage::Uniform))
        };
        path(expression).skip(1).filter(is_block).find(is_variable)
    }

    /// The index is no longer needed once an element is picked, so one variable serves all such expressions.
    pub(super) fn select_by_index(&mut self, expression: &Expression, element: &Expression) {
        let index = self.helpers.define("int @index;".to_owned()) + "index";
        let last = element.operands[0].ty.length.unwrap_or(1) - 1;
        self.open_selection(expression.ty);
        self.around(&format!("{index} = int("), &element.operands[1], "), ");
        for at in 0..=last {
            self.fixed_indices.push((element, at));
            self.operand(&if at < last { format!("{index} == {at} ? ") } else { String::new() }, expression);
            self.add(if at < last { " : " } else { "))" });
            self.fixed_indices.pop();
        }
    }
}
