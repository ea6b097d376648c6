(* Evaluates a literal in a model, remembering the value of each name at each tuple of indices. *)
From Stab Require Import Base Sorts Linear Literal Code Term Table Valuation.

(* A computation that may ask for the values of symbols. *)
Inductive program :=
  Return (q : Q) | Need (s : symbol) (r : list Z) (arguments : list Q) (go_on : Q -> program).

Record memory := Memory { remembered : Map.t Q; allowance : Z }.

Definition evaluator := symbol -> list Z -> list Q -> memory -> option (Q * memory).

Fixpoint execute (below : evaluator) (p : program) (m : memory) : option (Q * memory) :=
  match p with
  | Return q => Some (q, m)
  | Need s r xs go_on => let? (q, m) := below s r xs m in execute below (go_on q) m
  end.

Definition memory_key (s : symbol) (r : list Z) : positive :=
  code_positive s (code_list code_Z r 1).

Section Evaluate.
  Variables (T : table) (P : list Z) (given : name -> list Z -> list Q -> Q).

  Definition with_truth (r : list Z) (l : literal) (go_on : bool -> program) : program :=
    Need (head (atom_of l)) (place P r (atom_of l)) [] (fun q =>
        go_on (xorb (negative l) (Qle_bool 1 q))).

  Definition with_values (with_one : term -> (Q -> program) -> program) :=
    fix each (ts : list term) (go_on : list Q -> program) : program :=
      match ts with
      | [] => go_on []
      | t :: ts => with_one t (fun q => each ts (fun qs => go_on (Qred q :: qs)))
      end.

  Fixpoint with_value (r : list Z) (t : term) (go_on : Q -> program) : program :=
    match t with
    | Offset e => go_on (inject_Z (eval P r e))
    | Summand c f xs rest =>
      with_values (with_value r) xs (fun qs => Need (head f) (place P r f) qs (fun q =>
      with_value r rest (fun sum => go_on (inject_Z c * q + sum)%Q)))
    end.

  Definition answer (b : bool) : program := Return (bit b).

  Fixpoint all_hold (r : list Z) (ls : list literal) : program :=
    match ls with
    | [] => answer true
    | l :: ls => with_truth r l (fun b => if b then all_hold r ls else answer false)
    end.

  Fixpoint with_first_case r (cases : list (literal * term)) (go_on : Q -> program) : program :=
    match cases with
    | [] => go_on 0%Q
    | (c, e) :: cases =>
      with_truth r c (fun b => if b then with_value r e go_on else with_first_case r cases go_on)
    end.

  (* A value that rests on the one before it would recurse n deep. So we first ask for the one at n
     without its lowest bit: the table then fills from below, and an early counterexample ends a
     long range. *)
  Definition halfway (n : Z) : Z := Z.min (Z.land n (n - 1)) (n - 1).

  Definition iterate (s : symbol) (outer : list Z) (low high : Z) (body : literal) : program :=
    let up_to k go_on :=
      Need s (outer ++ [k]) [] (fun q => if Qle_bool 1 q then go_on tt else answer false) in
    if high <? low then answer true else
    let last _ := with_truth (outer ++ [high]) body answer in
    if forallb (within (length outer)) (indices (atom_of body)) then last tt
    else up_to (low + halfway (high - low + 1) - 1) (fun _ => up_to (high - 1) last).

  Definition program_of (s : symbol) (r : list Z) (xs : list Q) : program :=
    match node_of T s with
    | Free x => Return (given x r xs)
    | Defined _ _ base step =>
      let by_rule := with_truth r (if 0 <? hd 0 r then step else base) answer in
      match r with [Zpos _ as k] => Need s [halfway k] [] (fun _ => by_rule) | _ => by_rule end
    | Conjunction operands => all_hold r operands
    | Exclusion a b => with_truth r a (fun a => with_truth r b (fun b => answer (xorb a b)))
    | Iteration n low body =>
      let outer := outer_indices P n r in iterate s outer (eval P outer low) (nth n r 0) body
    | Multiples modulus => answer (nth 0 r 0 mod modulus =? 0)
    | Inequality t => with_value r t (fun q => answer (Qle_bool 0 q))
    | Equality a b => with_value r a (fun a => with_value r b (fun b => answer (Qeq_bool a b)))
    | Named cases k sort => with_first_case r cases (fun e => Return (named_value sort k e))
    end.

  Definition one_level (below : evaluator) : evaluator := fun s r xs m =>
    match node_of T s, xs with
    | Free _, _ | _, _ :: _ => execute below (program_of s r xs) m
    | _, [] =>
      let key := memory_key s r in
      match Map.find key (remembered m) with
      | Some q => Some (q, m)
      | None =>
        require 0 <? allowance m in
        let? (q, m) :=
          execute below (program_of s r []) (Memory (remembered m) (allowance m - 1)) in
        Some (q, Memory (Map.add key q (remembered m)) (allowance m))
      end
    end.

  (* At least 2^n - 1 levels on top of `below`. *)
  Fixpoint many_levels (n : nat) (below : evaluator) : evaluator := fun s r xs m =>
    match n with
    | O => below s r xs m
    | S n => one_level (many_levels n (many_levels n below)) s r xs m
    end.

  (* None if that needs the values of more names than are allowed. *)
  Definition evaluate (allowed : Z) (l : literal) : option bool :=
    let? (q, _) := execute (many_levels 32 (fun _ _ _ _ => None)) (with_truth [] l answer)
                           (Memory (Map.empty Q) allowed) in
    Some (Qle_bool 1 q).

  Variable V : valuation.
  Hypothesis equations : forall s r xs, V s r xs = right_side T P given false V s r xs.

  Fixpoint result (p : program) : Q :=
    match p with Return q => q | Need s r xs go_on => result (go_on (V s r xs)) end.

  Lemma result_with_value r t :
    forall go_on, result (with_value r t go_on) = result (go_on (value P V r t)).
  Proof.
    induction t as [|c f xs rest IHxs IH] using term_induction; intros go_on;
      cbn [with_value value]; auto.
    assert (E : forall next, result (with_values (with_value r) xs next) =
                             result (next (map (fun x => Qred (value P V r x)) xs))).
    { induction IHxs; intros; cbn [with_values map]; now rewrite ?H, ?IHIHxs. }
    rewrite E. cbn [result]. apply IH.
  Qed.

  Lemma result_with_truth r l go_on :
    result (with_truth r l go_on) = result (go_on (holds P V r l)).
  Proof. reflexivity. Qed.

  Lemma result_iterate s outer low high body : node_of T s = Iteration (length outer) low body ->
    result (iterate s outer (eval P outer low) high body) =
    bit (forallb (fun k => holds P V (outer ++ [k]) body) (interval (eval P outer low) high)).
  Proof.
    intros N. set (test k := holds P V _ body). set (first := eval P outer low).
    assert (E : forall k, Qle_bool 1 (V s (outer ++ [k]) []) = forallb test (interval first k)).
    { intros. rewrite equations. unfold right_side. rewrite N. simpl.
      now rewrite bit_true, outer_indices_app, nth_middle. }
    unfold iterate. cbv zeta. rewrite forall_interval_last. destruct (Z.ltb_spec high first); auto.
    cbn [orb]. destruct (forallb (within _) _) eqn:W.
    - rewrite result_with_truth. fold (test high). simpl. f_equal. destruct (test high) eqn:X; auto.
      symmetry. apply forall_interval. intros k _. rewrite <- X. unfold test, holds, place.
      do 2 f_equal.
      apply map_ext_in. rewrite forallb_forall in W. intros. now rewrite !eval_within by auto.
    - cbn [result]. rewrite E. destruct (forallb test (interval first (_ - 1))) eqn:A at 1.
      + cbn [result]. rewrite E. destruct (forallb test (interval first (high - 1))); simpl;
          now rewrite ?andb_true_r, ?andb_false_r.
      + destruct (forallb test (interval first (high - 1))) eqn:B; [|now rewrite andb_false_r].
        rewrite <- not_true_iff_false in A. destruct A. rewrite forall_interval in *.
        intros k K. apply B.
        revert K. unfold halfway. generalize (Z.land (high - first + 1)). lia.
  Qed.

  Lemma result_program_of s r xs : result (program_of s r xs) = V s r xs.
  Proof.
    rewrite equations. unfold program_of, right_side.
    destruct (node_of T s) eqn:N; cbn [computed]; rewrite ?result_with_value; auto.
    - now destruct x, r as [|[] []].
    - clear N. induction operands; cbn [all_hold forallb]; auto. rewrite result_with_truth.
      now destruct holds.
    - apply result_iterate. unfold outer_indices. now rewrite map_length, locals_length.
    - clear N. induction cases as [|[c e] cases IH]; cbn [with_first_case first_case]; auto.
      rewrite result_with_truth. destruct holds; now rewrite ?result_with_value.
  Qed.

  Definition accurate (m : memory) : Prop :=
    all_entries (fun key q => forall s r, key = memory_key s r -> V s r [] = q) (remembered m).

  Definition correct (f : evaluator) : Prop := forall s r xs m q m',
    accurate m -> f s r xs m = Some (q, m') -> V s r xs = q /\ accurate m'.

  Lemma execute_correct f p : correct f -> forall m q m',
    accurate m -> execute f p m = Some (q, m') -> result p = q /\ accurate m'.
  Proof.
    intros F. induction p as [|s r xs go_on IH]; simpl; intros m q' m' A H; passed; subst; auto.
    apply F in Heqo as [-> B]; eauto.
  Qed.

  Lemma one_level_correct f : correct f -> correct (one_level f).
  Proof.
    intros F s r xs m q m' A H. unfold one_level in H. cbv zeta in H.
    passed; subst; try (rewrite <- result_program_of; now eapply execute_correct; eauto);
      try (split; [now eapply A; eauto | exact A]).
    all: apply execute_correct in Heqo0 as [E B]; auto; rewrite result_program_of in E; split; auto;
      apply all_entries_add; auto;
        now intros s' r' [<- [<- _]%(decode_list _ decode_Z)]%decode_positive.
  Qed.

  Lemma many_levels_correct n : forall f, correct f -> correct (many_levels n f).
  Proof. induction n; intros f F; [exact F | apply (one_level_correct _ (IHn _ (IHn _ F)))]. Qed.

  Theorem evaluate_sound allowed l b : evaluate allowed l = Some b -> holds P V [] l = b.
  Proof.
    unfold evaluate. generalize 32%nat. intros n H.
    destruct execute as [[q m]|] eqn:E; [|discriminate].
    apply execute_correct in E as [<- _];
      [ | now apply many_levels_correct | apply all_entries_empty].
    rewrite result_with_truth in H. simpl in H. rewrite bit_true in H. congruence.
  Qed.
End Evaluate.
