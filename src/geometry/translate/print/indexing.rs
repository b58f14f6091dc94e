//! GLSL ES 3.00 indexes arrays of samplers and of uniform blocks only with constants. So an expression with any other
//! index is written once for each element, and the index picks one of those.

use std::iter::successors;

use wva_language::{Direction, Error, Expression, ExpressionKind, Storage};

use super::code::Code;

/// No context has more samplers or uniform blocks than this, so a longer array is left for the browser to refuse.
const MAX_ELEMENTS: u32 = 128;

/// The browser takes seconds over an expression that is written more often than this.
const MAX_COPIES: u32 = 1024;

fn are_equal(one: &Expression, other: &Expression) -> bool {
    (&one.form, one.ty, one.operands.len()) == (&other.form, other.ty, other.operands.len())
        && one.operands.iter().zip(&other.operands).all(|(one, other)| are_equal(one, other))
}

/// `a[i].b`, then `a[i]`, then `a`.
fn path(expression: &Expression) -> impl Iterator<Item = &Expression> {
    let is_step = |step: &Expression| matches!(step.form, ExpressionKind::Index | ExpressionKind::Field(_));
    successors(Some(expression), move |&step| step.operands.first().filter(|_| is_step(step)))
}

fn has_effects(call: &Expression) -> bool {
    let has_effect = |part: &Expression| matches!(part.form, ExpressionKind::Call(_)) || !part.targets().is_empty();
    call.operands.iter().any(|operand| operand.has_any(has_effect))
}

impl Code<'_, '_> {
    pub(super) fn stored_argument(&self, argument: &Expression) -> Option<String> {
        self.stored_arguments.iter().find(|(stored, _)| std::ptr::eq(*stored, argument)).map(|(_, name)| name.clone())
    }

    /// Arguments are evaluated from left to right, so in `shade(i++, maps[i])` the first must come before the index.
    fn store_arguments_before(&mut self, call: &Expression, element: &Expression) {
        let (&ExpressionKind::Call(function), true) = (&call.form, has_effects(call)) else { return };
        let earlier = call.operands.iter().take_while(|each| !path(each).any(|step| std::ptr::eq(step, element)));
        for (argument, &(direction, _)) in earlier.zip(&self.shader.functions[function].parameters) {
            let is_value = direction == Direction::In && !self.shader.has_sampler(argument.ty);
            if is_value && self.stored_argument(argument).is_none() {
                let (store, variable) = self.helpers.temporary(self.names, argument.ty);
                self.around(&(store + "("), argument, "), ");
                self.stored_arguments.push((argument, variable));
            }
        }
    }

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

    /// The elements that are sure to have the index of `element`, as in `shade(colours[i], normals[i])`.
    fn with_same_index<'e>(&self, call: &'e Expression, element: &'e Expression) -> Vec<&'e Expression> {
        if has_effects(call) {
            return vec![element];
        }
        let is_alike = |other: &&Expression| {
            other.form == ExpressionKind::Index
                && other.operands[0].ty.length == element.operands[0].ty.length
                && are_equal(&other.operands[1], &element.operands[1])
        };
        call.operands.iter().flat_map(path).filter(is_alike).collect()
    }

    /// The index is no longer needed once an element is picked, so one variable serves all such expressions.
    pub(super) fn select_by_index(&mut self, expression: &Expression, element: &Expression) {
        let index = self.helpers.define("int @index;".to_owned()) + "index";
        let (length, outer) = (element.operands[0].ty.length.unwrap_or(1), (self.copies, self.fixed_indices.len()));
        if self.copies * length > MAX_COPIES {
            let message = format!(
                "the variable indices of samplers in one expression may have {MAX_COPIES} combinations at most"
            );
            return self.error = Some(Error { line: element.line, message });
        }
        let (elements, stored) = (self.with_same_index(expression, element), self.stored_arguments.len());
        self.selection(expression.ty, |code| {
            code.store_arguments_before(expression, element);
            code.around(&format!("{index} = int("), &element.operands[1], "), ");
            code.copies *= length;
            for at in 0..length {
                code.fixed_indices.extend(elements.iter().map(|&each| (std::ptr::from_ref(each), at)));
                let is_last = at + 1 == length;
                code.operand(&if is_last { String::new() } else { format!("{index} == {at} ? ") }, expression);
                code.add(if is_last { "" } else { " : " });
                code.fixed_indices.truncate(outer.1);
            }
        });
        self.copies = outer.0;
        self.stored_arguments.truncate(stored);
    }
}
