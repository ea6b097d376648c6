(* The syntax of schemata, as docs/language.md has it. parser.ml makes it from a text. *)
From Coq Require Import ZArith List.
Import ListNotations.

(* Different spellings have different numbers. *)
Definition name := positive.

Inductive sort := Bool | Nat | Int | Real | Uninterpreted (x : name).

Inductive relation := Less | AtMost | Equal | Unequal | AtLeast | Greater.

(* How an expression was written. A mark has no meaning, but some texts are refused for one. *)
Inductive mark :=
| Open_index       (* p_i, as against p_{i} *)
| Empty_brackets   (* f_i() *)
| Tight            (* a summand with no space before its sign *)
| Third_factor.    (* 2*x*3 *)

(* Formulas, terms and indices have one syntax, since a macro's argument may be any of them. *)
Inductive expr :=
| Number (z : Z)
| Constant (b : bool)                                   (* true, false *)
| Name (x : name)                                       (* x *)
| Apply (f : name) (indices arguments : list expr)      (* f_{i,j}(a, b), p_i, F(a) *)
| Continued (f : name) (index : expr) (rest : list expr) (* f_i + 1 - n, which may be one atom *)
| Sum (summands : list expr)
| Times (factor : Z) (e : expr)
| Quotient (e divisor : expr)
| Remainder (e divisor : expr)
| Compare (r : relation) (left right : expr)
| Not (e : expr)
| And (operands : list expr)
| Xor (left right : expr)
| Every (counter : name) (low high body : expr)         (* /\counter=low..high body *)
| Choice (condition yes no : expr)                      (* condition ? yes : no *)
| Marked (m : mark) (e : expr).

(* The other connectives are abbreviations. *)
Definition Or (operands : list expr) := Not (And (map Not operands)).
Definition Implies (premises : list expr) (e : expr) := Not (And (premises ++ [Not e])).
Definition Iff (left right : expr) := Not (Xor left right).
Definition Some_of (counter : name) (low high body : expr) :=
  Not (Every counter low high (Not body)).

Inductive definition :=
| Macro (f : name) (formals : list name) (body : expr)             (* let f(x, y) := body in *)
| Base (f : name) (others : list name) (body : expr)               (* let f_{0,j} := body in *)
| Step (f : name) (counter : name) (others : list name) (body : expr). (* let f_{i+1,j} := ... *)

(* var f : domain -> range in *)
Record profile := { domain : list sort; range : sort }.

Record schema := {
  declarations : list (name * profile);
  definitions : list definition;
  formula : expr }.
