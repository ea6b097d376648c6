// Warnings about words that mean something else in other languages.
#pragma once

#include <span>

#include "common/lexer.hpp"
#include "common/ui/warnings.hpp"
#include "prover/lint/uses.hpp"

namespace stabcert::linting {

std::vector<Warning> foreign_numbers(std::span<const Token> tokens, const Uses& uses);
std::vector<Warning> lookalike_sorts(std::span<const Token> tokens, const Syntax& syntax);
std::vector<Warning> lookalike_constants(const Uses& uses, const Schema& schema);

}  // namespace stabcert::linting
