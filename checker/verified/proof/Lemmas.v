(* Theory lemmas, as checker/lemma.cpp checks them: each yields a clause that is always true. *)
From Stab Require Import Base Sorts Linear Literal Term Table Names.

Record row := Row { hypothesis : literal; factor : Z; divisor : Z }.

Inductive lemma :=
| Farkas (rows : list row)
| Congruence (conclusion : atom) (by_arguments : bool) (paths : list (list atom)).

(* t ≥ 0, or if it is strict, t > 0 *)
Definition inequality : Type := term * bool.

Fixpoint divide_coefficients (d : Z) (t : term) : term :=
  match t with
  | Offset e =>
    Offset (Lin 0 (map (fun a => a / d) (on_parameters e)) (map (fun a => a / d) (on_locals e)))
  | Summand c f xs rest => Summand (c / d) f xs (divide_coefficients d rest)
  end.

Fixpoint constant_part (t : term) : Z :=
  match t with Offset e => constant e | Summand _ _ _ rest => constant_part rest end.

Section Check.
  Variables (T : table) (norm : lin -> lin).

  Definition placed_term (l : literal) (t : term) : term := map_term norm (term_at l t).

  (* Over the integers:  u > 0  ⊢  u - 1 ≥ 0,  and  d·u + c ≥ 0  ⊢  u + ⌊c/d⌋ ≥ 0 *)
  Definition round_down (d : Z) (b : inequality) : option inequality :=
    let (t, strict) := b in
    let u := divide_coefficients d t in
    let c := constant_part t in
    require integral (sort_of T) u && same_terms (plus d u (whole c)) t in
    Some (plus 1 (whole ((c - Z.b2z strict) / d)) u, false).

  Definition inequality_of (r : row) : option inequality :=
    let l := hypothesis r in
    match node_at T l with
    | Inequality t =>
      let b := (times (if negative l then -1 else 1) (placed_term l t), negative l) in
      if 0 <? divisor r then round_down (divisor r) b else Some b
    | _ => None
    end.

  Definition add_row (sum : inequality) (r : row) : option inequality :=
    let? (t, strict) := inequality_of r in
    require 0 <? factor r in Some (plus (factor r) t (fst sum), strict || snd sum).

  Definition sides (a : atom) : option (term * term) :=
    let l := Literal false a in
    match node_at T l with Equality s t => Some (placed_term l s, placed_term l t) | _ => None end.

  Definition cross (reached : term) (link : atom) : option term :=
    let? (s, t) := sides link in
    if same_terms reached s then Some t else require same_terms reached t in Some s.

  Fixpoint connects (starts ends : list term) (paths : list (list atom)) : bool :=
    match starts, ends, paths with
    | [], [], [] => true
    | s :: starts, t :: ends, path :: paths =>
      match fold_option cross path s with
      | Some reached => same_terms reached t && connects starts ends paths
      | None => false
      end
    | _, _, _ => false
    end.

  Definition congruent (s t : term) (paths : list (list atom)) : bool :=
    match s, t with
    | Summand _ f xs _, Summand _ _ ys _ =>
      same_terms s (application f xs) && same_terms t (application f ys) && connects xs ys paths
    | _, _ => false
    end.

  Definition check_lemma (l : lemma) : option (list literal) :=
    match l with
    | Farkas rows =>
      let? (sum, strict) := fold_option add_row rows (whole 0, false) in
      require at_most (sort_of T) (if strict : bool then 0 else -1) sum in
      Some (map (fun r => negate (hypothesis r)) rows)
    | Congruence conclusion by_arguments paths =>
      let? (s, t) := sides conclusion in
      require (if by_arguments then congruent s t paths else connects [s] [t] paths) in
      Some (Literal false conclusion :: map (Literal true) (concat paths))
    end.

  Variables (P : list Z) (V : valuation) (r : list Z).
  Hypothesis S : solves T P V.
  Hypothesis norm_keeps : forall e, eval P r (norm e) = eval P r e.
  Notation holds := (holds P V r).
  Notation value := (value P V r).
  Local Open Scope Q_scope.

  Definition is_met (b : inequality) : Prop :=
    if snd b then 0 < value (fst b) else 0 <= value (fst b).

  Lemma value_placed l t : value (placed_term l t) == value (term_at l t).
  Proof. now apply value_map. Qed.

  Lemma round_down_sound d b b' : (0 < d)%Z -> round_down d b = Some b' -> is_met b -> is_met b'.
  Proof.
    destruct b as [t strict]. unfold round_down, same_terms, is_met. cbv zeta.
    generalize (divide_coefficients d t) (constant_part t). intros u c D H M.
    destruct (_ && _) eqn:E; [|discriminate]. apply andb_prop in E as [H0 <-%decided_true].
    replace b' with (plus 1 (whole ((c - Z.b2z strict) / d)) u, false) by congruence. clear H.
    destruct (integral_sound _ P V r (sorted _ _ _ S) _ H0) as (z & Z). cbn [fst snd] in *.
    assert (L : (0 <= c - Z.b2z strict + z * d)%Z).
    { destruct strict; rewrite value_plus, value_whole, Z, <- inject_Z_mult, <- inject_Z_plus in M;
        change 0 with (inject_Z 0) in M; rewrite <- ?Zlt_Qlt, <- ?Zle_Qle in M; simpl Z.b2z; lia. }
    apply (Z.div_pos _ d) in L; auto. rewrite Z.div_add, Zle_Qle, inject_Z_plus in L by lia.
    rewrite value_plus, value_whole, Z. change (inject_Z 1) with 1.
    change (inject_Z 0) with 0 in L. lra.
  Qed.

  Lemma inequality_of_sound x b :
    inequality_of x = Some b -> holds (hypothesis x) = true -> is_met b.
  Proof.
    unfold inequality_of. cbv zeta. intros H L. destruct node_at eqn:N; try discriminate.
    set (first := (_, negative _)) in H. enough (is_met first).
    { destruct (Z.ltb_spec 0 (divisor x)); [eauto using round_down_sound | congruence]. }
    erewrite holds_inequality in L by eauto. unfold is_met, first. cbn [fst snd].
    destruct negative; rewrite value_times, value_placed; push_Z.
    - rewrite xorb_true_l, negb_true_iff, <- not_true_iff_false, Qle_bool_iff in L. lra.
    - rewrite xorb_false_l, Qle_bool_iff in L. lra.
  Qed.

  Lemma sides_sound a s t :
    sides a = Some (s, t) -> holds (Literal false a) = true <-> value s == value t.
  Proof.
    unfold sides. cbv zeta. intros H. passed. subst. erewrite holds_equality, xorb_false_l by eauto.
    now rewrite Qeq_bool_iff, !value_placed.
  Qed.

  Lemma connects_sound starts : forall ends paths, connects starts ends paths = true ->
    (forall a, In a (concat paths) -> holds (Literal false a) = true) ->
    Forall2 (fun s t => value s == value t) starts ends.
  Proof.
    induction starts as [|s starts IH]; intros [|t ends] [|path paths] H L; simpl in *;
      unfold same_terms in *; passed; auto. subst. constructor; eauto using in_or_app.
    eapply (fold_option_keeps _ (fun reached => value s == value reached));
      [ | reflexivity | eassumption].
    unfold cross, same_terms. intros u a v I E C. rewrite E.
    passed; subst; apply sides_sound in Heqo0; [|symmetry]; apply Heqo0, L, in_or_app; auto.
  Qed.

  Lemma check_lemma_sound l clause : check_lemma l = Some clause -> satisfied P V r clause.
  Proof.
    unfold satisfied. intros H. destruct existsb eqn:E; auto. exfalso.
    assert (F : forall x, In x clause -> holds x = false).
    { intros x I. apply not_true_is_false. intros X.
      rewrite <- not_true_iff_false, existsb_exists in E. eauto. }
    destruct l; cbn [check_lemma] in H.
    - destruct fold_option as [[sum strict]|] eqn:A; [|discriminate].
      destruct at_most eqn:M; [injection H as <- | discriminate].
      apply (at_most_sound _ P V r (naturals _ _ _ S) (sorted _ _ _ S)) in M.
      apply (fold_option_keeps _ is_met) in A; [ | | easy].
      { unfold is_met in A. destruct strict; simpl in A; push_Z; lra. }
      unfold add_row. intros [u open] x new I U H. passed. subst. apply inequality_of_sound in Heqo.
      + apply Z.ltb_lt, positive_Q in Heqb0. unfold is_met in *. cbn [fst snd] in *.
        destruct b, open; cbn [orb]; rewrite value_plus; nra.
      + apply negb_false_iff. rewrite <- holds_negate.
        apply F, (in_map (fun r => negate (hypothesis r))), I.
    - destruct sides as [[s t]|] eqn:A; [|discriminate]. apply sides_sound in A.
      destruct (if by_arguments then _ else _) eqn:C; [injection H as <- | discriminate].
      rewrite F in A by now left. enough (value s == value t) by now apply diff_false_true, A.
      assert (L : forall a, In a (concat paths) -> holds (Literal false a) = true).
      { intros a I. apply negb_false_iff. rewrite <- holds_negate. apply F. right.
        now apply (in_map (Literal true)). }
      destruct by_arguments; [|apply connects_sound in C; auto; now inversion C].
      unfold congruent, same_terms in C. passed. rewrite H, H1, !value_application.
      apply connects_sound in H0; auto.
      replace (map _ arguments0) with (map (fun x => Qred (value x)) arguments); [easy|].
      clear - H0. induction H0; cbn [map]; f_equal; auto using Qred_complete.
  Qed.
End Check.
