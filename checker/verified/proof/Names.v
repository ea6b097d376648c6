(* Literals for compound formulas, as common/names.cpp makes them. Each function asks which name
   the table has for a formula, and returns it only if its node says the same. *)
From Stab Require Import Base Sorts Linear Literal Code Kernel Term Table.

Definition same (a b : literal) : bool := decided (literal_eq_dec a b).
Definition same_terms (a b : term) : bool := decided (term_eq_dec a b).
Definition unsigned (l : literal) : literal := Literal false (atom_of l).

Section Names.
  Variable T : table.

  Definition conjunction (operands : list literal) : option literal :=
    match filter (fun l => negb (same l (constant_literal true))) operands with
    | [] => Some (constant_literal true)
    | (first :: _) as operands =>
      if existsb (same (constant_literal false)) operands then Some (constant_literal false)
      else if forallb (same first) operands then Some first
      else
        let l := unsigned (ask T (Ask_conjunction operands)) in
        match node_at T l with
        | Conjunction stored =>
          let wanted := keys operands in
          let found := keys (map (literal_at l) stored) in
          require Bits.subset wanted found && Bits.subset found wanted in Some l
        | _ => None
        end
    end.

  Definition disjunction (operands : list literal) : option literal :=
    option_map negate (conjunction (map negate operands)).

  Definition choice (c yes no : literal) : option literal :=
    let? one := conjunction [c; yes] in
    let? other := conjunction [negate c; no] in
    disjunction [one; other].

  Definition exclusion_of_atoms (a b : literal) : option literal :=
    if same a b then Some (constant_literal false)
    else if same a (constant_literal true) then Some (negate b)
    else if same b (constant_literal true) then Some (negate a)
    else
      let l := unsigned (ask T (Ask_exclusion a b)) in
      match node_at T l with
      | Exclusion x y =>
        let (x, y) := (literal_at l x, literal_at l y) in
        require same x a && same y b || same x b && same y a in Some l
      | _ => None
      end.

  Definition exclusion (a b : literal) : option literal :=
    option_map (signed (xorb (negative a) (negative b)))
               (exclusion_of_atoms (unsigned a) (unsigned b)).

  (* The body, for every value of local n from low to high. *)
  Definition every (n : nat) (low high : lin) (body : literal) : option literal :=
    if same body (constant_literal true) then Some body else
    let l := unsigned (ask T (Ask_iteration n low high body)) in
    match node_at T l with
    | Iteration m stored_low stored_body =>
      let outer := map (at_indices l) (locals m) in
      require forallb (within n) outer &&
              decided (lin_eq_dec (instantiate outer stored_low) low) &&
              decided (lin_eq_dec (at_indices l (local m)) high) &&
              same (map_literal (instantiate (outer ++ [local n])) stored_body) body in
      Some l
    | _ => None
    end.

  Definition non_negative (t : term) : option literal :=
    match t with
    | Offset (Lin c [] []) => Some (constant_literal (0 <=? c))
    | _ =>
      let l := ask T (Ask_inequality t) in
      match node_at T l, negative l, t with
      | Inequality stored, false, _ => require same_terms (term_at l stored) t in Some l
      | Inequality stored, true, Offset e =>
        require same_terms (term_at l stored) (Offset (complement e)) in Some l
      | _, _, _ => None
      end
    end.

  Definition at_least (s t : term) : option literal := non_negative (difference s t).

  Definition bounds (s t : term) : option literal :=
    let? above := at_least s t in let? below := at_least t s in conjunction [above; below].

  Definition equal (s t : term) : option literal :=
    match s, t with
    | Offset _, Offset _ => bounds s t
    | _, _ =>
      let l := unsigned (ask T (Ask_equality s t)) in
      match node_at T l with
      | Equality a b =>
        let (a, b) := (term_at l a, term_at l b) in
        require same_terms a s && same_terms b t || same_terms a t && same_terms b s in Some l
      | _ => None
      end
    end.

  Definition multiple (modulus : Z) (index : lin) : option literal :=
    let l := unsigned (ask T (Ask_multiple modulus index)) in
    match node_at T l with
    | Multiples m =>
      require (m =? modulus) && decided (lin_eq_dec (at_indices l (local 0)) index) in Some l
    | _ => None
    end.

  (* That the modulus divides e. The index of `multiple` is kept from being negative. *)
  Definition divides (modulus : Z) (e : lin) : option literal :=
    let c := constant e in
    let u := plus_int (- c) e in
    require 0 <? modulus in
    if is_constant e then Some (constant_literal (c mod modulus =? 0)) else
    let? upwards := multiple modulus (plus_int (c mod modulus) u) in
    if forallb (Z.leb 0) (on_parameters e) && within 0 e then Some upwards else
    let? downwards := multiple modulus (minus (lit_int (- c mod modulus)) u) in
    let? sign := non_negative (Offset u) in
    choice sign upwards downwards.

  Variables (P : list Z) (V : valuation).
  Hypothesis S : solves T P V.
  Notation holds := (holds P V).
  Notation value := (value P V).

  (* Nothing is known of an answer. *)
  Ltac opened :=
    unfold same, same_terms, option_map in *; cbv zeta in *;
    try match goal with
        | H : context [ask T ?q] |- _ => revert H; generalize (ask T q); intros answer H
        end;
    passed; subst.

  Lemma holds_unsigned r l : holds r l = xorb (negative l) (holds r (unsigned l)).
  Proof. unfold Literal.holds. simpl. now destruct is_set. Qed.

  Lemma conjunction_sound r operands l :
    conjunction operands = Some l -> holds r l = forallb (holds r) operands.
  Proof.
    unfold conjunction. set (kept := filter _ _). intros H.
    transitivity (forallb (holds r) kept).
    2: { clear H. subst kept. induction operands as [|a]; simpl; auto.
         destruct same eqn:E; simpl; [|congruence]. opened. now rewrite (holds_constant T). }
    destruct kept as [|first rest] eqn:K; [opened; now apply (holds_constant T)|].
    assert (F : In first kept) by (rewrite K; now left). rewrite <- K in *. clearbody kept. clear K.
    apply eq_true_iff_eq. rewrite forallb_forall. opened.
    - apply existsb_exists in Heqb as (f & I & E). passed. subst. split; auto.
      now rewrite (holds_constant T).
    - rewrite forallb_forall in Heqb0. split; auto. intros ? a A%Heqb0. passed. now subst.
    - erewrite holds_conjunction, xorb_false_l, forallb_forall by eauto.
      apply keys_subset in H0, H1. split; auto.
  Qed.

  Lemma disjunction_sound r operands l :
    disjunction operands = Some l -> holds r l = existsb (holds r) operands.
  Proof.
    unfold disjunction. intros H. opened. rewrite holds_negate, (conjunction_sound _ _ _ Heqo).
    clear Heqo. induction operands; cbn [map forallb existsb]; auto.
    now rewrite negb_andb, holds_negate, negb_involutive, IHoperands.
  Qed.

  Lemma both_sound r a b l : conjunction [a; b] = Some l -> holds r l = holds r a && holds r b.
  Proof. intros H. rewrite (conjunction_sound _ _ _ H). simpl. now rewrite andb_true_r. Qed.

  Lemma choice_sound r c a b l :
    choice c a b = Some l -> holds r l = if holds r c then holds r a else holds r b.
  Proof.
    unfold choice. intros H. passed. rewrite (disjunction_sound _ _ _ H). cbn [existsb].
    rewrite (both_sound _ _ _ _ Heqo), (both_sound _ _ _ _ Heqo0), holds_negate.
    now destruct (holds r c), (holds r a), (holds r b).
  Qed.

  Lemma exclusion_sound r a b l :
    exclusion a b = Some l -> holds r l = xorb (holds r a) (holds r b).
  Proof.
    unfold exclusion. destruct exclusion_of_atoms as [m|] eqn:H; [intros [= <-] | discriminate].
    rewrite holds_signed, (holds_unsigned r a), (holds_unsigned r b).
    generalize dependent (unsigned a). generalize (unsigned b). intros y x H.
    enough (holds r m = xorb (holds r x) (holds r y)) as ->
      by now destruct (negative a), (negative b), (holds r x), (holds r y).
    unfold exclusion_of_atoms in H. opened;
      rewrite ?holds_negate, ?(holds_constant T), ?xorb_nilpotent by auto; auto.
    erewrite holds_exclusion, xorb_false_l by eauto.
    apply orb_prop in Heqb3 as [|]; passed; subst; auto using xorb_comm.
  Qed.

  (* `inside k` gives local n the value k, and the locals before it those of r. *)
  Lemma every_sound r inside n low high body l :
    every n low high body = Some l -> (forall k, near n r (inside k) /\ nth n (inside k) 0 = k) ->
    holds r l = forallb (fun k => holds (inside k) body) (interval (eval P r low) (eval P r high)).
  Proof.
    unfold every. intros H I. opened.
    { rewrite (holds_constant T) by auto. symmetry. apply forallb_forall. intros.
      now apply (holds_constant T). }
    erewrite holds_iteration, xorb_false_l, eval_instantiate by eauto. apply forallb_same.
    intros k _. symmetry. apply holds_map. intros e. destruct (I k) as [N K].
    rewrite eval_instantiate, map_app. cbn [map]. rewrite eval_local, K. do 2 f_equal.
    apply map_ext_in. intros. symmetry. rewrite forallb_forall in H0. eauto using eval_near.
  Qed.

  Lemma non_negative_Z z : Qle_bool 0 (inject_Z z) = (0 <=? z).
  Proof. unfold Qle_bool. simpl. f_equal. lia. Qed.

  Lemma non_negative_sound r t l : non_negative t = Some l -> holds r l = Qle_bool 0 (value r t).
  Proof.
    unfold non_negative, same_terms. cbv zeta. generalize (ask T (Ask_inequality t)). intros m H.
    passed; subst l.
    1: { rewrite (holds_constant T) by auto. cbn [Term.value].
    now rewrite non_negative_Z, eval_constant. }
    all: erewrite holds_inequality by eauto;
      match goal with E : term_at _ _ = _, N : negative _ = _ |- _ => rewrite E, N end;
      rewrite ?xorb_false_l; auto; cbn [Term.value];
        rewrite xorb_true_l, !non_negative_Z, eval_complement; lia.
  Qed.

  Lemma at_least_sound r s t l :
    at_least s t = Some l -> holds r l = Qle_bool (value r t) (value r s).
  Proof.
    intros H. rewrite (non_negative_sound _ _ _ H), value_difference. apply Qle_bool_same. lra.
  Qed.

  Lemma bounds_sound r s t l : bounds s t = Some l -> holds r l = Qeq_bool (value r s) (value r t).
  Proof.
    unfold bounds. intros H. passed.
    rewrite (both_sound _ _ _ _ H), (at_least_sound _ _ _ _ Heqo), (at_least_sound _ _ _ _ Heqo0).
    apply eq_true_iff_eq. rewrite andb_true_iff, !Qle_bool_iff, Qeq_bool_iff. lra.
  Qed.

  Lemma equal_sound r s t l : equal s t = Some l -> holds r l = Qeq_bool (value r s) (value r t).
  Proof.
    unfold equal, same_terms. cbv zeta. intros H.
    passed; [now apply bounds_sound | ..]; subst l; erewrite holds_equality, xorb_false_l by eauto;
      apply orb_prop in Heqb as [[A B]%andb_prop|[A B]%andb_prop]; apply decided_true in A, B;
      rewrite A, B; auto using Qeq_bool_comm.
  Qed.

  Lemma multiple_sound r m e l : multiple m e = Some l -> holds r l = (eval P r e mod m =? 0).
  Proof.
    unfold multiple. cbv zeta. intros H. passed. subst l. apply Z.eqb_eq in H0.
    erewrite holds_multiples, xorb_false_l by eauto. now rewrite H1, H0.
  Qed.

  Lemma divides_sound r m e l : divides m e = Some l -> holds r l = (eval P r e mod m =? 0).
  Proof.
    unfold divides. cbv zeta. intros H. destruct (Z.ltb_spec 0 m); [|discriminate].
    destruct is_constant eqn:C; [passed; subst; now rewrite (holds_constant T), eval_constant|].
    destruct multiple as [up|] eqn:U in H; [|discriminate].
    apply (multiple_sound r) in U. autorewrite with eval in U.
    rewrite Zplus_mod_idemp_l in U. replace (constant e + _) with (eval P r e) in U by lia.
    passed; [congruence|]. rewrite (choice_sound _ _ _ _ _ H), U, (multiple_sound _ _ _ _ Heqo).
    destruct (holds r l1); auto. autorewrite with eval. rewrite Zminus_mod_idemp_l.
    replace (_ - _) with (- eval P r e) by lia. apply eq_true_iff_eq.
    rewrite !Z.eqb_eq, !Z.mod_divide by lia. apply Z.divide_opp_r.
  Qed.
End Names.
