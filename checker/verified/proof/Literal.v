(* Atoms and literals over the numbered symbols, and their truth under a valuation. *)
From Stab Require Import Base Linear.

Definition symbol := positive.
Record atom := Atom { head : symbol; indices : list lin }.
Record literal := Literal { negative : bool; atom_of : atom }.

Definition atom_eq_dec (a b : atom) : {a = b} + {a <> b}.
Proof. decide equality; [apply list_eq_dec, lin_eq_dec | apply Pos.eq_dec]. Defined.

Definition literal_eq_dec (a b : literal) : {a = b} + {a <> b}.
Proof. decide equality; [apply atom_eq_dec | apply bool_dec]. Defined.

(* The literal, negated if `flip` is set. *)
Definition signed (flip : bool) (l : literal) : literal :=
  Literal (xorb flip (negative l)) (atom_of l).
Definition negate : literal -> literal := signed true.

Definition map_atom (f : lin -> lin) (a : atom) : atom := Atom (head a) (map f (indices a)).
Definition map_literal (f : lin -> lin) (l : literal) : literal :=
  Literal (negative l) (map_atom f (atom_of l)).

(* The value of each symbol, at any indices and arguments. *)
Definition valuation := symbol -> list Z -> list Q -> Q.

Section Truth.
  Variables (P : list Z) (V : valuation).

  Definition place (r : list Z) (a : atom) : list Z := map (eval P r) (indices a).
  Definition is_set (s : symbol) (at_ : list Z) : bool := Qle_bool 1 (V s at_ []).
  Definition holds (r : list Z) (l : literal) : bool :=
    xorb (negative l) (is_set (head (atom_of l)) (place r (atom_of l))).

  Definition satisfied (r : list Z) (clause : list literal) : Prop :=
    existsb (holds r) clause = true.

  Lemma holds_signed r b l : holds r (signed b l) = xorb b (holds r l).
  Proof. apply xorb_assoc. Qed.

  Lemma holds_negate r l : holds r (negate l) = negb (holds r l).
  Proof. unfold negate. now rewrite holds_signed, xorb_true_l. Qed.

  Section Map.
    Variables (r r' : list Z) (f : lin -> lin).
    Hypothesis same : forall e, eval P r (f e) = eval P r' e.

    Lemma place_map a : place r (map_atom f a) = place r' a.
    Proof. unfold place; simpl. rewrite map_map. now apply map_ext. Qed.

    Lemma holds_map l : holds r (map_literal f l) = holds r' l.
    Proof. unfold holds; simpl. now rewrite place_map. Qed.

    Lemma satisfied_map c : satisfied r (map (map_literal f) c) <-> satisfied r' c.
    Proof.
      unfold satisfied. induction c; simpl; [tauto|]. rewrite holds_map, !orb_true_iff. tauto.
    Qed.
  End Map.

  Lemma holds_instantiate r a l :
    holds r (map_literal (instantiate (indices a)) l) = holds (place r a) l.
  Proof. apply holds_map, eval_instantiate. Qed.

  Lemma holds_shift r k l : holds (k :: r) (map_literal shift l) = holds r l.
  Proof. apply holds_map, eval_shift. Qed.

  (* An axiom is a clause that holds wherever its guard does. *)
  Record axiom := Guarded { guard_of : list lin; clause_of : list literal }.

  Definition valid (a : axiom) : Prop :=
    forall r, meets P r (guard_of a) -> satisfied r (clause_of a).
End Truth.
