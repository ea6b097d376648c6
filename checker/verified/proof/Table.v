(* The table of symbols, as in "Symbols" of docs/certificates.md, and the equations that give each
   symbol its value. Symbol 1 here is symbol 0 there. Within a node, local j is its index j. *)
From Stab Require Import Base Sorts Linear Literal Term.

Inductive node :=
| Free (x : name)                     (* a proposition or a declared symbol *)
(* Its spelling, if the schema defines it; the number of its indices but the first; its rules. *)
| Defined (x : option name) (others : nat) (base step : literal)
| Conjunction (operands : list literal)
| Exclusion (left right : literal)
(* The body holds from low to the index that follows the outer ones. *)
| Iteration (outer : nat) (low : lin) (body : literal)
| Multiples (modulus : Z)
| Inequality (t : term)               (* t ≥ 0, also if t has no application *)
| Equality (left right : term)
| Named (cases : list (literal * term)) (denominator : Z) (s : sort).

(* What the untrusted code is asked: which literal it has made for this. Each answer is tested. *)
Inductive question :=
| Ask_symbol (x : name) (indices : list lin)
| Ask_conjunction (operands : list literal)
| Ask_exclusion (left right : literal)
| Ask_iteration (counter : nat) (low high : lin) (body : literal)
| Ask_multiple (modulus : Z) (index : lin)
| Ask_inequality (t : term)
| Ask_equality (left right : term)
| Ask_named (cases : list (literal * term)) (denominator : Z) (s : sort).

Record table := {
  nodes : Map.t node;
  profiles : Map.t profile;
  ask : question -> literal }.

Definition node_of (T : table) (s : symbol) : node :=
  match s, Map.find s (nodes T) with
  | xH, _ | _, None => Conjunction []
  | _, Some n => n
  end.

Definition node_at (T : table) (l : literal) : node := node_of T (head (atom_of l)).

Definition sort_of (T : table) (s : symbol) : sort :=
  match node_of T s with
  | Free x => range_of (Map.find x (profiles T))
  | Named _ _ s => s
  | _ => Bool
  end.

Definition constant_literal (b : bool) : literal := Literal (negb b) (Atom xH []).

(* A part of a literal's node, at the literal's indices. *)
Definition at_indices (l : literal) : lin -> lin := instantiate (indices (atom_of l)).
Definition literal_at (l : literal) : literal -> literal := map_literal (at_indices l).
Definition term_at (l : literal) : term -> term := map_term (at_indices l).

Definition rounded (s : sort) (q : Q) : Q := if is_Real s then q else inject_Z (Qfloor q).

(* A value outside the sort would be no fault of the cases that the reading makes; it counts as
   0. *)
Definition named_value (s : sort) (denominator : Z) (numerator : Q) : Q :=
  let q := Qred (rounded s (numerator / inject_Z denominator)) in if in_sort s q then q else 0%Q.

Lemma named_value_sorted s k e : has_sort s (named_value s k e).
Proof.
  unfold named_value.
  destruct in_sort eqn:E; [now apply in_sort_spec | apply (bit_has_sort s false)].
Qed.

Lemma named_value_is s k e q :
  has_sort s q -> (rounded s (e / inject_Z k) == q)%Q -> (named_value s k e == q)%Q.
Proof.
  intros S E. unfold named_value. rewrite (proj2 (in_sort_spec _ _)); now rewrite Qred_correct, E.
Qed.

Section Equations.
  Variables (T : table) (P : list Z) (V : valuation).
  Notation holds := (holds P V).
  Notation value := (value P V).

  Fixpoint first_case (r : list Z) (cases : list (literal * term)) : Q :=
    match cases with
    | [] => 0%Q
    | (condition, numerator) :: cases =>
      if holds r condition then value r numerator else first_case r cases
    end.

  Definition outer_indices (n : nat) (r : list Z) : list Z := map (eval P r) (locals n).

  (* The value of a name at the indices r. *)
  Definition computed (n : node) (r : list Z) : option Q :=
    match n with
    | Free _ | Defined _ _ _ _ => None
    | Conjunction operands => Some (bit (forallb (holds r) operands))
    | Exclusion a b => Some (bit (xorb (holds r a) (holds r b)))
    | Iteration n low body =>
      let outer := outer_indices n r in
      Some (bit (forallb (fun k => holds (outer ++ [k]) body)
                         (interval (eval P outer low) (nth n r 0))))
    | Multiples modulus => Some (bit (nth 0 r 0 mod modulus =? 0))
    | Inequality t => Some (bit (Qle_bool 0 (value r t)))
    | Equality a b => Some (bit (Qeq_bool (value r a) (value r b)))
    | Named cases k s => Some (named_value s k (first_case r cases))
    end.

  Lemma outer_indices_app r more : outer_indices (length r) (r ++ more) = r.
  Proof.
    rewrite <- (eval_locals P r) at 3. apply map_ext_in. intros.
    now apply eval_within, locals_within.
  Qed.

  Record solves : Prop := {
    naturals : Forall (Z.le 0) P;
    sorted : forall s r arguments, has_sort (sort_of T s) (V s r arguments);
    computes : forall s r arguments q, computed (node_of T s) r = Some q -> V s r arguments = q }.

  (* The equations of a defined symbol. *)
  Definition follows_base (s : symbol) (others : nat) (base : literal) : Prop :=
    forall js, length js = others -> is_set V s (0 :: js) = holds (0 :: js) base.

  Definition follows_step (s : symbol) (others : nat) (step : literal) : Prop :=
    forall k js, 0 < k -> length js = others -> is_set V s (k :: js) = holds (k :: js) step.

  Definition follows_rules : Prop := forall s x others base step,
    node_of T s = Defined x others base step ->
    follows_base s others base /\ follows_step s others step.

  Hypothesis S : solves.
  Variables (r : list Z) (l : literal).

  Lemma holds_computed b : computed (node_at T l) (place P r (atom_of l)) = Some (bit b) ->
    holds r l = xorb (negative l) b.
  Proof. intros H. unfold Literal.holds, is_set. now rewrite (computes S _ _ _ _ H), bit_true. Qed.

  Lemma holds_conjunction operands : node_at T l = Conjunction operands ->
    holds r l = xorb (negative l) (forallb (holds r) (map (literal_at l) operands)).
  Proof.
    intros N. apply holds_computed. rewrite N, forallb_map. simpl. do 2 f_equal.
    apply forallb_same. intros. symmetry. apply holds_instantiate.
  Qed.

  Lemma holds_exclusion a b : node_at T l = Exclusion a b ->
    holds r l = xorb (negative l) (xorb (holds r (literal_at l a)) (holds r (literal_at l b))).
  Proof.
    intros N. apply holds_computed. unfold literal_at, at_indices.
    now rewrite N, !holds_instantiate.
  Qed.

  Lemma eval_at_indices j : eval P r (at_indices l (local j)) = nth j (place P r (atom_of l)) 0.
  Proof. unfold at_indices. now autorewrite with eval. Qed.

  Lemma holds_iteration n low body : node_at T l = Iteration n low body ->
    let outer := map (eval P r) (map (at_indices l) (locals n)) in
    holds r l = xorb (negative l) (forallb (fun k => holds (outer ++ [k]) body)
                  (interval (eval P outer low) (eval P r (at_indices l (local n))))).
  Proof.
    intros N. apply holds_computed. rewrite N, eval_at_indices, map_map. unfold at_indices.
    now rewrite (map_ext _ _ (eval_instantiate P r _)).
  Qed.

  Lemma holds_multiples modulus : node_at T l = Multiples modulus ->
    holds r l = xorb (negative l) (eval P r (at_indices l (local 0)) mod modulus =? 0).
  Proof. intros N. apply holds_computed. now rewrite N, eval_at_indices. Qed.

  Lemma holds_inequality t : node_at T l = Inequality t ->
    holds r l = xorb (negative l) (Qle_bool 0 (value r (term_at l t))).
  Proof.
    intros N. unfold term_at, at_indices. rewrite value_instantiate. apply holds_computed.
    now rewrite N.
  Qed.

  Lemma holds_equality a b : node_at T l = Equality a b ->
    holds r l = xorb (negative l) (Qeq_bool (value r (term_at l a)) (value r (term_at l b))).
  Proof.
    intros N. unfold term_at, at_indices. rewrite !value_instantiate. apply holds_computed.
    now rewrite N.
  Qed.
End Equations.

Lemma holds_constant T P V r b : solves T P V -> holds P V r (constant_literal b) = b.
Proof. intros S. rewrite (holds_conjunction T P V S r _ []); now destruct b. Qed.
