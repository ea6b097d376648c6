(* The axioms. The hints are a program for a small machine, which starts from clauses that are true
   and opens names in them. Which names it opens, and which numbers it gives, needs no proof. *)
From Stab Require Import Base Sorts Linear Literal Term Table Names Law.

(* The clause `kept ∨ todo`, under a guard. The machine works on the first literal of `todo`. *)
Record goal := Goal { conditions : list lin; kept : list literal; todo : list literal }.

Inductive instruction :=
| Assert                    (* a new goal: the schema's formula *)
| Unfold (l : literal)      (* a new goal: ¬l ∨ l *)
(* A new goal: `extra ∨` the law of the named term v, at these indices. *)
| Use_law (v : atom) (hints : list clues) (at_ : list lin) (extra : literal)
| Open                      (* replaces the literal by each clause of its definition *)
| Enter (counter : lin)     (* replaces an iteration by its body at the counter *)
| Keep
| Again                     (* undoes the last Keep *)
| Store (number : positive) (* the first goal is the axiom of this number *)
| Drop.

Section Machine.
  Variables (T : table) (formula : literal).

  Definition iteration_parts (l : literal) (n : nat) (low : lin) (body : literal) (k : lin) :=
    let outer := map (at_indices l) (locals n) in
    (outer, instantiate outer low, map_literal (instantiate (outer ++ [k])) body).

  Definition by_first_index (l : literal) (base step : literal) : list axiom :=
    let k := at_indices l (local 0) in
    [Guarded [k; minus (lit_int 0) k] [signed (negative l) base];
     Guarded [plus_int (-1) k] [signed (negative l) step]].

  (* Clauses that follow from the literal. *)
  Definition opened (l : literal) : option (list axiom) :=
    let sign := negative l in
    match node_at T l with
    | Conjunction operands =>
      let operands := map (literal_at l) operands in
      Some (if sign then [Guarded [] (map negate operands)]
            else map (fun a => Guarded [] [a]) operands)
    | Exclusion a b =>
      let (a, b) := (signed sign (literal_at l a), literal_at l b) in
      Some [Guarded [] [a; b]; Guarded [] [negate a; negate b]]
    | Iteration n low body =>
      let k := at_indices l (local n) in
      let '(outer, low, body) := iteration_parts l n low body k in
      let previous := Literal false (Atom (head (atom_of l)) (outer ++ [plus_int (-1) k])) in
      let in_range := minus k low in
      Some (if sign
            then [Guarded [in_range] [negate body; negate previous];
                Guarded [complement in_range] []]
            else [Guarded [in_range] [body]; Guarded [in_range] [previous]])
    | Defined _ others base step =>
      require (length (indices (atom_of l)) =? S others)%nat in
      Some (by_first_index l (literal_at l base) (literal_at l step))
    | Multiples m =>
      let previous := plus_int (- m) (at_indices l (local 0)) in
      let? reached := non_negative T (Offset previous) in
      let? earlier := multiple T m previous in
      let? step := conjunction T [reached; earlier] in
      require 0 <? m in Some (by_first_index l (constant_literal true) step)
    | Inequality t =>
      match term_at l t with
      | Offset e => Some [Guarded [if sign then e else complement e] []]
      | _ => None
      end
    | Equality a b =>
      let? both := bounds T (term_at l a) (term_at l b) in Some [Guarded [] [signed sign both]]
    | Free _ | Named _ _ _ => None
    end.

  Definition entered (counter : lin) (l : literal) : option (list axiom) :=
    match node_at T l, negative l with
    | Iteration n low body, false =>
      let '(_, low, body) := iteration_parts l n low body counter in
      Some [Guarded [minus counter low; minus (at_indices l (local n)) counter] [body]]
    | _, _ => None
    end.

  Definition state : Type := list goal * Map.t axiom.

  Definition replace_first (consequences : literal -> option (list axiom)) (st : state) :
    option state :=
    match st with
    | (Goal g k (l :: rest) :: goals, axioms) =>
      let? cs := consequences l in
      Some (map (fun c => Goal (guard_of c ++ g) k (clause_of c ++ rest)) cs ++ goals, axioms)
    | _ => None
    end.

  Definition execute (st : state) (i : instruction) : option state :=
    let (goals, axioms) := st in
    match i, goals with
    | Assert, _ => Some (Goal [] [] [formula] :: goals, axioms)
    | Unfold l, _ => Some (Goal [] [negate l] [l] :: goals, axioms)
    | Use_law v hints at_ extra, _ =>
      let? l := law T v hints in
      Some (Goal [] [extra] [map_literal (instantiate at_) l] :: goals, axioms)
    | Open, _ => replace_first opened st
    | Enter counter, _ => replace_first (entered counter) st
    | Keep, Goal g k (l :: rest) :: goals => Some (Goal g (l :: k) rest :: goals, axioms)
    | Again, Goal g (l :: k) rest :: goals => Some (Goal g k (l :: rest) :: goals, axioms)
    | Store number, Goal g k rest :: goals =>
      Some (goals, Map.add number (Guarded g (rest ++ k)) axioms)
    | Drop, _ :: goals => Some (goals, axioms)
    | _, _ => None
    end.

  Definition axioms_of (program : list instruction) : option (Map.t axiom) :=
    option_map snd (fold_option execute program ([], Map.empty axiom)).

  Variables (P : list Z) (V : valuation).
  Hypothesis S : solves T P V.
  Hypothesis rules : follows_rules T P V.
  Hypothesis asserted : forall r, holds P V r formula = true.
  Notation holds := (holds P V).

  Definition true_at (r : list Z) (a : axiom) : bool :=
    negb (forallb (fun e => 0 <=? eval P r e) (guard_of a)) || existsb (holds r) (clause_of a).

  Ltac unfold_truth :=
    unfold true_at; cbn [forallb existsb guard_of clause_of map];
    rewrite ?holds_negate, ?holds_signed; autorewrite with eval.

  Lemma by_first_index_sound r l base step :
    let k := eval P r (at_indices l (local 0)) in
    (k = 0 -> xorb (negative l) (holds r base) = true) ->
    (0 < k -> xorb (negative l) (holds r step) = true) ->
    forallb (true_at r) (by_first_index l base step) = true.
  Proof.
    unfold by_first_index. generalize (at_indices l (local 0)). cbv zeta. intros k. unfold_truth.
    destruct (xorb _ (holds r base)), (xorb _ (holds r step)); lia.
  Qed.

  Lemma holds_body r outer k body :
    holds r (map_literal (instantiate (outer ++ [k])) body) =
      holds (map (eval P r) outer ++ [eval P r k]) body.
  Proof. apply holds_map. intros. now rewrite eval_instantiate, map_app. Qed.

  Lemma holds_at_outer r f n low body outer k :
    node_of T f = Iteration n low body -> length outer = n ->
    holds r (Literal false (Atom f (outer ++ [k]))) =
    forallb (fun j => holds (map (eval P r) outer ++ [j]) body)
            (interval (eval P (map (eval P r) outer) low) (eval P r k)).
  Proof.
    intros N L. erewrite holds_computed; [apply xorb_false_l | exact S |].
    unfold node_at, place. simpl.
    rewrite N, map_app. rewrite <- (map_length (eval P r)) in L. subst n. simpl.
    now rewrite outer_indices_app, nth_middle.
  Qed.

  Lemma opened_sound r l cs :
    opened l = Some cs -> holds r l = true -> forallb (true_at r) cs = true.
  Proof.
    unfold opened, iteration_parts. cbv zeta. intros H L. destruct node_at eqn:N; try discriminate.
    - passed. subst. apply Nat.eqb_eq in Heqb. destruct (rules _ _ _ _ _ N) as [B C].
      rewrite <- (map_length (eval P r)) in Heqb. fold (place P r (atom_of l)) in Heqb.
      unfold Literal.holds in L. apply by_first_index_sound; rewrite eval_at_indices;
        unfold literal_at, at_indices; rewrite holds_instantiate;
        destruct (place P r (atom_of l)) as [|k js]; try discriminate; injection Heqb as J;
          simpl; intros K.
      + subst k. now rewrite <- B.
      + now rewrite <- C.
    - injection H as <-. erewrite holds_conjunction in L by eauto.
      revert L. generalize (map (literal_at l) operands). intros ls. destruct (negative l).
      + unfold_truth. rewrite xorb_true_l.
        induction ls; cbn [map existsb forallb]; rewrite ?holds_negate; lia.
      + rewrite xorb_false_l, forallb_map. intros <-. apply forallb_same. intros. unfold_truth. lia.
    - injection H as <-. erewrite holds_exclusion in L by eauto. unfold_truth.
      now destruct (negative l), (holds r (literal_at l left)), (holds r (literal_at l right)).
    - injection H as <-. erewrite holds_iteration, forall_interval_last in L by eauto.
      destruct (negative l); unfold_truth;
        erewrite holds_body, holds_at_outer, eval_plus_int, (Z.add_comm (-1) (eval _ _ _))
          by (eauto; now rewrite map_length, locals_length);
        rewrite ?xorb_true_l, ?xorb_false_l in L; change (?a + -1) with (a - 1); lia.
    - passed. subst. erewrite holds_multiples in L by eauto. apply Z.ltb_lt in Heqb.
      apply by_first_index_sound; intros K; etransitivity; try exact L; f_equal.
      + now rewrite K, (holds_constant T), Zmod_0_l.
      + rewrite (both_sound _ _ _ S _ _ _ _ Heqo1), (non_negative_sound _ _ _ S _ _ _ Heqo).
        rewrite (multiple_sound _ _ _ S _ _ _ _ Heqo0). cbn [value].
        rewrite non_negative_Z, eval_plus_int.
        set (k := eval _ _ _) in *. replace (- modulus + k) with (k + -1 * modulus) by lia.
        rewrite Z_mod_plus_full. pose proof (Z.mod_small k modulus). lia.
    - erewrite holds_inequality in L by eauto. passed. subst. cbn [value] in L.
      rewrite non_negative_Z in L.
      destruct (negative l); unfold_truth; rewrite ?xorb_true_l, ?xorb_false_l in L; lia.
    - passed. subst. erewrite holds_equality in L by eauto. unfold_truth.
      now rewrite (bounds_sound _ _ _ S _ _ _ _ Heqo), L.
  Qed.

  Lemma entered_sound r counter l cs :
    entered counter l = Some cs -> holds r l = true -> forallb (true_at r) cs = true.
  Proof.
    unfold entered, iteration_parts. cbv zeta. intros H L. passed. subst.
    erewrite holds_iteration, Heqb, xorb_false_l, forall_interval in L by eauto.
    unfold_truth. rewrite holds_body. specialize (L (eval P r counter)).
    destruct (holds _ body); lia.
  Qed.

  Definition true_goal (g : goal) : Prop :=
    forall r, true_at r (Guarded (conditions g) (todo g ++ kept g)) = true.

  Definition good (st : state) : Prop :=
    Forall true_goal (fst st) /\ all_entries (fun _ => valid P V) (snd st).

  Lemma replace_first_sound consequences st st' :
    (forall r l cs, consequences l = Some cs -> holds r l = true ->
      forallb (true_at r) cs = true) ->
    replace_first consequences st = Some st' -> good st -> good st'.
  Proof.
    unfold replace_first. intros K H [G A]. passed. subst. split; auto.
    inversion G as [|? ? F]; subst.
    apply Forall_app. split; auto. apply Forall_map, Forall_forall. intros c C r.
    specialize (F r). specialize (K r _ _ Heqo). rewrite forallb_forall in K.
    unfold true_at in *. simpl in *. rewrite ?forallb_app, ?existsb_app in *.
    destruct (holds r l1); [specialize (K eq_refl _ C) | clear K]; lia.
  Qed.

  Lemma execute_sound st i st' : good st -> execute st i = Some st' -> good st'.
  Proof.
    destruct st as [goals axioms]. intros G H. destruct i; cbn [execute] in H;
      eauto using replace_first_sound, opened_sound, entered_sound;
      destruct G as [G A]; passed; subst; cbn [fst snd] in *; split; auto; cbn [fst snd];
      try apply Forall_cons_iff in G as [F G]; auto; try (constructor; [intros r | exact G]).
    - unfold true_at. simpl. now rewrite asserted.
    - unfold true_at. simpl. rewrite holds_negate. now destruct (holds r l).
    - unfold true_at. simpl. erewrite holds_map by apply eval_instantiate.
      now erewrite law_sound by eauto.
    - specialize (F r). unfold true_at in *. simpl in *. rewrite existsb_app in *. simpl. lia.
    - specialize (F r). unfold true_at in *. simpl in *. rewrite existsb_app in *. simpl in F. lia.
    - apply all_entries_add; auto. intros r M. specialize (F r). unfold true_at in F. simpl in *.
      rewrite (proj2 (forallb_forall _ _)) in F; auto. intros e E.
      apply Z.leb_le. revert e E. now apply Forall_forall.
  Qed.

  Theorem axioms_of_sound program axioms :
    axioms_of program = Some axioms -> all_entries (fun _ => valid P V) axioms.
  Proof.
    unfold axioms_of, option_map. intros H. passed. subst.
    apply (fold_option_keeps _ good) in Heqo; [apply Heqo | eauto using execute_sound |].
    split; [constructor | apply all_entries_empty].
  Qed.
End Machine.
