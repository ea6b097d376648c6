(* The literal that the reading finds is true exactly if the formula is. *)
From Stab Require Import Base Sorts Linear Literal Term Table Names Piecewise PiecewiseProof.
From Stab Require Import Reading Scopes.

Lemma expr_induction (good : expr -> Prop) :
  (forall e, match e with
             | Sum es => Forall good es
             | Times _ a | Marked _ a => good a
             | Choice _ a b => good a /\ good b
             | _ => True
             end -> good e) -> forall e, good e.
Proof.
  intros H. fix IH 1. intros e. apply H. destruct e; try exact I; try apply IH.
  - induction summands; constructor; [apply IH | assumption].
  - split; apply IH.
Qed.

Section Soundness.
  Variables (s : schema) (I : interpretation) (T : table) (V : valuation).
  Variables (parameters : list name) (defined : Map.t symbol).
  Notation P := (map (parameter_value I) parameters).
  Hypothesis S : solves T P V.
  Hypothesis declared : forall x, profile_for T x = profile_of s x.
  Hypothesis symbols : forall x f r arguments,
    stands_for T defined x f = true -> V f r arguments = symbol_value I x r arguments.

  Notation meaning := (meaning s I).
  Notation in_step := (in_step s I P V).
  Notation describes := (describes P V).
  Notation holds := (holds P V).
  Notation linear := (linear T parameters).

  Lemma lookup_sound r sc env x : in_step r sc env -> agrees s I P V r (lookup sc x) (bound env x).
  Proof. intros H. now apply H. Qed.

  Lemma macro_of_sound r sc env x :
    in_step r sc env -> same_macro s I P V (macro_of sc x) (macros env x).
  Proof. intros H. apply H. Qed.

  Lemma position_sound x xs : forall j, position x xs = Some j ->
    nth j (map (parameter_value I) xs) 0 = parameter_value I x.
  Proof.
    induction xs; simpl; unfold option_map; intros j H; passed; subst; simpl; auto.
    now apply Pos.eqb_eq in Heqb as ->.
  Qed.

  Lemma linear_sound r sc env e : in_step r sc env -> forall l,
    linear sc e = Some l -> (as_number (meaning env e) == inject_Z (eval P r l))%Q.
  Proof.
    intros A. induction e as [[] IH] using expr_induction; cbn [Reading.linear Meaning.meaning];
      unfold option_map; intros l H; try discriminate; auto; cbn [as_number of_number].
    - passed. subst. now rewrite eval_int.
    - pose proof (lookup_sound _ _ _ x A) as B. unfold is_declared in H. passed; subst; [|apply B].
      simpl in B. rewrite B, eval_parameter, (position_sound _ _ _ Heqo). unfold free.
      rewrite <- declared. now destruct profile_for.
    - passed. subst. apply map_option_pairs in Heqo. unfold total, sum_of.
      induction Heqo; cbn [map fold_right]; [now rewrite eval_int|]. inversion IH; subst.
      rewrite eval_add, IHHeqo, H2 by eauto. push_Z. ring.
    - passed. subst. rewrite eval_add, eval_int, IH by eauto. push_Z. ring.
  Qed.

  Lemma index_sound r sc env e l :
    in_step r sc env -> linear sc e = Some l -> eval P r l = as_index (meaning env e).
  Proof. intros A H. unfold as_index. now rewrite (linear_sound _ _ _ _ A _ H), Qfloor_Z. Qed.

  Definition applies (env : environment) (f : name) (at_ arguments : list expr) : reading :=
    apply s I f (map (fun e => as_index (meaning env e)) at_) (map (meaning env) arguments).

  Lemma free_truth x : as_truth (free s I x) = as_truth (apply s I x [] []).
  Proof. unfold free. now destruct profile_of. Qed.

  (* An `Apply` is a call of a macro in the reading just if it is one in the meaning. *)
  Lemma apply_cases r sc env f at_ arguments : in_step r sc env ->
    match at_, macro_of sc f with
    | [], Some m => exists macro, all_members (right_result s I P V macro) (results m) /\
        meaning env (Apply f at_ arguments) =
        of_truth (macro (map (fun a => passed a (meaning env a)) arguments))
    | _, _ => forall g, spelling (lookup sc f) = Some g ->
        meaning env (Apply f at_ arguments) = applies env g at_ arguments
    end.
  Proof.
    intros A. pose proof (macro_of_sound _ _ _ f A) as M. cbn [Meaning.meaning].
    destruct at_, (macro_of sc f), (macros env f); try easy; eauto;
      now intros g <-%(spelling_sound _ _ _ _ _ _ _ _ _ A).
  Qed.

  Lemma as_application_sound r sc env e f at_ arguments : in_step r sc env ->
    as_application sc e = Some (f, at_, arguments) -> is_declared T f = true ->
    meaning env e = applies env f at_ arguments.
  Proof.
    intros A H D. induction e; cbn [as_application] in H; try discriminate; auto.
    - pose proof (lookup_sound _ _ _ x A) as B. unfold is_declared in D. passed. subst. simpl in *.
      rewrite B. unfold free. now rewrite <- declared, Heqo.
    - pose proof (apply_cases _ _ _ f0 indices arguments0 A) as C. passed; subst; auto.
  Qed.

  Lemma looks_like_term_sound r sc env e : in_step r sc env -> forall b,
    looks_like_term T sc e = Some b -> is_term (meaning env e) = b.
  Proof.
    intros A. induction e; cbn [looks_like_term]; unfold option_map, has_numbers, is_declared;
      intros is_number H; try (now injection H); auto.
    - pose proof (lookup_sound _ _ _ x A) as B. injection H as <-. simpl.
      destruct (lookup sc x); try apply B. simpl in B. rewrite B, declared. unfold free, apply.
      now destruct (profile_of s x0).
    - pose proof (apply_cases _ _ _ f indices arguments A) as C.
      passed; subst; try (now rewrite (C _ eq_refl), declared). now destruct C as (? & _ & ->).
    - passed. subst. cbn [Meaning.meaning].
      rewrite (spelling_sound _ _ _ _ _ _ _ _ _ A Heqo), declared.
      unfold apply. now destruct (profile_of s n).
    - cbn [Meaning.meaning is_term]. passed; subst; rewrite (IHe2 _ eq_refl); auto.
  Qed.

  Definition reads_truth (truth : scope -> expr -> option literal) : Prop := forall r sc env e l,
    in_step r sc env -> truth sc e = Some l -> holds r l = as_truth (meaning env e).

  Definition reads_number (number : scope -> expr -> option piecewise) : Prop :=
    forall r sc env e p,
    in_step r sc env -> number sc e = Some p -> describes r p (as_number (meaning env e)).

  Section Level.
    Variables (truth : scope -> expr -> option literal) (number :
        scope -> expr -> option piecewise).
    Hypothesis truths : reads_truth truth.
    Hypothesis numbers : reads_number number.
    Variables (r : list Z) (sc : scope) (env : environment).
    Hypothesis A : in_step r sc env.

    Lemma macro_argument_sound e b : macro_argument T parameters truth number sc e = Some b ->
      always_agrees s I P V (depth sc) r b (passed e (meaning env e)).
    Proof.
      intros H r' N. assert (A' : in_step r' sc env).
      { destruct sc. exact (in_step_near _ _ _ _ _ _ _ _ _ A N (le_n _)). }
      destruct (match e with Name _ => true | _ => false end) eqn:bare.
      { destruct e; try discriminate. injection H as <-. now apply lookup_sound. }
      assert (E : passed e (meaning env e) = if is_term (meaning env e)
        then of_number (as_number (meaning env e)) else of_truth (as_truth (meaning env e)))
        by now destruct e.
      unfold macro_argument in H. rewrite E. clear E.
      assert (skip : forall (f : name -> option binding) x, match e with Name y =>
          f y | _ => x end = x)
        by now destruct e.
      cbv zeta in H. rewrite skip in H. clear skip bare.
      passed; subst; rewrite (looks_like_term_sound _ _ _ _ A _ Heqo); simpl.
      - repeat split; [discriminate | eapply linear_sound; eauto].
      - eauto.
      - rewrite bit_true, <- (truths _ _ _ _ _ A' Heqo0). eauto using truth_value_sound.
    Qed.

    Lemma function_argument_sound a p : function_argument T truth number sc a = Some p ->
      describes r p (if is_Bool (fst a) then bit (as_truth (meaning env (snd a)))
                     else as_number (meaning env (snd a))).
    Proof.
      destruct a as [wanted e]. unfold function_argument. simpl.
      destruct (is_Bool wanted); simpl; eauto.
      destruct (is_true_or_false e) eqn:C.
      { destruct e; try discriminate. exact (numbers _ _ _ _ _ A). }
      assert (formula : option_map truth_value (truth sc e) = Some p ->
                        describes r p (bit (as_truth (meaning env e)))).
      { unfold option_map. intros H. passed. subst. erewrite <- truths by eauto.
        apply truth_value_sound. }
      destruct (as_application sc e) as [[[f at_] arguments]|] eqn:E; auto.
      destruct (is_declared T f) eqn:D; auto. intros H. passed. subst p0.
      apply (numbers _ _ _ _ _ A) in Heqo. eapply describes_same; eauto.
      destruct Heqo as (_ & O & _).
      rewrite (as_application_sound _ _ _ _ _ _ _ A E D) in *.
      cbn [applies apply as_number as_truth] in *.
      destruct (sort_of_cases p); try discriminate. destruct O as [O|O]; now rewrite O.
    Qed.

    Lemma atom_for_sound f at_ es a arguments :
      map_option (linear sc) at_ = Some es -> atom_for T defined f es = Some a ->
      V (head a) (place P r a) arguments =
      symbol_value I f (map (fun e => as_index (meaning env e)) at_) arguments.
    Proof.
      unfold atom_for, place. cbv zeta. intros E H. passed. subst. simpl. erewrite symbols by eauto.
      f_equal. eapply map_option_map; eauto using index_sound.
    Qed.

    Lemma function_value_sound f at_ arguments p :
      function_value T parameters defined truth number sc f at_ arguments = Some p ->
      is_declared T f = true /\ describes r p (as_number (applies env f at_ arguments)).
    Proof.
      unfold function_value, is_declared. intros H. passed. split; auto.
      eapply applied_sound in H as [D _];
        [ | exact S | eapply map_option_related; [eassumption | apply function_argument_sound]].
      erewrite atom_for_sound in D by eauto. unfold applies, apply. rewrite <- declared, Heqo.
      cbn [as_number]. replace (map argument _) with (map Qred (map (fun a => if is_Bool (fst a)
        then bit (as_truth (meaning env (snd a))) else as_number (meaning env (snd a)))
        (combine (domain p0) arguments))); auto.
      clear. revert arguments. induction (domain p0); intros []; cbn [map combine]; f_equal; auto.
    Qed.

    Lemma is_one_sound p q l : is_one T p = Some l -> describes r p q -> holds r l = Qle_bool 1 q.
    Proof.
      intros H D. apply (compared_sound _ _ _ _ S _ _ _ _ 1%Q _ H D), (plain_sound T); auto.
      - now right.
      - now rewrite value_whole.
    Qed.

    Lemma atom_truth_sound f at_ arguments l :
      atom_truth T parameters defined truth number sc f at_ arguments = Some l ->
      holds r l = as_truth (applies env f at_ arguments).
    Proof.
      unfold atom_truth, option_map. intros H. passed.
      - apply function_value_sound in Heqo as [_ D]. exact (is_one_sound _ _ _ H D).
      - subst. unfold Literal.holds, is_set, applies, apply, is_declared in *. rewrite <- declared.
        destruct profile_for; [discriminate|]. rewrite xorb_false_l. simpl.
        now erewrite atom_for_sound by eauto.
    Qed.

    Lemma truth_level_sound e l : truth_level T parameters defined truth number sc e = Some l ->
      holds r l = as_truth (meaning env e).
    Proof.
      destruct e; cbn [truth_level]; unfold option_map; cbv zeta; intros H; try discriminate.
      - passed. subst. now apply (holds_constant T).
      - pose proof (lookup_sound _ _ _ x A) as B. simpl. destruct (lookup sc x); simpl in B; passed.
        + rewrite B, free_truth. now apply atom_truth_sound in H.
        + now apply B.
        + destruct B as (D & _ & ->). eauto using is_one_sound.
      - pose proof (apply_cases _ _ _ f indices arguments A) as C. unfold expansion in H.
        cbv zeta in H.
        passed; try (rewrite (C _ eq_refl); now apply atom_truth_sound).
        destruct C as (macro & R & ->). subst. apply (R _ _ Heqo1).
        eapply map_option_related; eauto using macro_argument_sound.
      - passed. apply atom_truth_sound in H as ->. cbn [Meaning.meaning]. unfold is_declared in *.
        rewrite (spelling_sound _ _ _ _ _ _ _ _ _ A Heqo), <- declared. now destruct profile_for.
      - passed. eapply compared_sound; eauto.
      - passed. subst. rewrite holds_negate. simpl. f_equal. eauto.
      - passed. rewrite (conjunction_sound _ _ _ S _ _ _ H). simpl. apply map_option_pairs in Heqo.
        clear H. induction Heqo; simpl; f_equal; eauto.
      - passed. rewrite (exclusion_sound _ _ _ S _ _ _ _ H). simpl. f_equal; eauto.
      - passed. rewrite (every_sound _ _ _ S r _ _ _ _ _ _ H (with_local_spec _ r)). simpl.
        erewrite !index_sound by eauto. apply forallb_same. intros k _.
        destruct (with_local_spec (depth sc) r k) as [N K]. eapply truths; [|eassumption].
        apply in_step_counter; [eapply in_step_near; eauto|]. simpl. intros r' M.
        now rewrite eval_local, <- M by lia.
      - passed. rewrite (choice_sound _ _ _ S _ _ _ _ _ H). simpl.
        erewrite !truths by eauto. now destruct (as_truth (meaning env e1)).
      - simpl. eauto.
    Qed.

    Lemma division_sound remainder e divisor p :
      division T parameters number sc remainder e divisor = Some p ->
      describes r p
        (as_number (meaning env (if remainder then Remainder e divisor else Quotient e divisor))).
    Proof.
      unfold division. intros H. passed. eapply describes_same; [eapply divided_sound; eauto|].
      apply (linear_sound _ _ _ _ A) in Heqo0. rewrite eval_constant in Heqo0 by auto.
      destruct remainder; cbn [Meaning.meaning as_number of_number]; unfold quotient;
        now rewrite Heqo0.
    Qed.

    Lemma number_level_sound e p : number_level T parameters defined truth number sc e = Some p ->
      describes r p (as_number (meaning env e)).
    Proof.
      assert (all : forall es ps, map_option (number sc) es = Some ps ->
                    Forall2 (describes r) ps (map as_number (map (meaning env) es))).
      { intros. rewrite map_map. eapply map_option_related; eauto. }
      destruct e; cbn [number_level]; intros H; try discriminate.
      - passed. subst. apply (plain_sound T); auto; [now exists z | now rewrite value_whole].
      - passed. subst. apply (plain_sound T); auto; [apply bit_has_sort | now destruct b].
      - destruct (linear sc (Name x)) eqn:L.
        { assert (p = plain (Offset l) Int) as -> by (destruct (lookup sc x); congruence).
          eapply describes_same;
            [now apply (plain_offset_sound T) | symmetry; eapply linear_sound; eauto]. }
        pose proof (lookup_sound _ _ _ x A) as B.
        destruct (lookup sc x) eqn:E; passed; subst; [|apply B].
        apply function_value_sound in H as [D H]. erewrite as_application_sound; eauto.
        simpl. now rewrite E.
      - passed. apply function_value_sound in H as [D H]. erewrite as_application_sound; eauto.
      - passed. apply function_value_sound in Heqo0 as [D F]. unfold is_declared in D. passed.
        eapply describes_same; [eapply summed_sound; eauto|]. cbn [Meaning.meaning].
        rewrite (spelling_sound _ _ _ _ _ _ _ _ _ A Heqo), <- declared, Heqo0. apply Qmult_1_l.
      - passed. eapply describes_same; [eapply summed_sound; eauto | apply Qmult_1_l].
      - passed. eapply describes_same; [eapply summed_sound; eauto|]. simpl. ring.
      - now apply (division_sound false).
      - now apply (division_sound true).
      - passed. eapply describes_same; [eapply chosen_sound; eauto|]. simpl.
        erewrite truths by eauto. now destruct (as_truth (meaning env e1)).
      - simpl. eauto.
    Qed.
  End Level.

  Lemma levels_sound n :
    reads_truth (truth T parameters defined n) /\ reads_number (number T parameters defined n).
  Proof.
    induction n as [|n [truths numbers]]; [easy|]. split; intros r sc env e result A H.
    - exact (truth_level_sound _ _ truths numbers _ _ _ A _ _ H).
    - exact (number_level_sound _ _ truths numbers _ _ _ A _ _ H).
  Qed.

  Variable levels : nat.

  (* The equation of the table that stands for a rule. *)
  Definition table_obeys (d : definition) : Prop :=
    let rule f (follows : symbol -> nat -> literal -> literal -> Prop) := forall g x n base step,
      Map.find f defined = Some g -> node_of T g = Defined x n base step -> follows g n base step in
    match d with
    | Macro _ _ _ => True
    | Base f _ _ => rule f (fun g n base _ => follows_base P V g n base)
    | Step f _ _ _ => rule f (fun g n _ step => follows_step P V g n step)
    end.

  Lemma is_set_defined f g r : Map.find f defined = Some g ->
    is_set V g r = as_truth (apply s I f r []).
  Proof.
    intros F. unfold is_set, apply. rewrite combine_nil, (symbols f); auto.
    unfold stands_for. now rewrite F, Pos.eqb_refl.
  Qed.

  Lemma other_indices k js r' : near (Datatypes.S (length js)) (k :: js) r' ->
    nth 0 r' 0 = k /\ map (eval P r') (map shift (locals (length js))) = js.
  Proof.
    intros N. split; [rewrite <- N; auto; lia|].
    transitivity (map (eval P (k :: js)) (map shift (locals (length js))));
      [|now rewrite eval_shifts, eval_locals].
    apply map_ext_in. intros e E. symmetry. eapply eval_near; eauto.
    apply (locals_within (Datatypes.S _)).
    now right.
  Qed.

  Lemma check_base_sound macros env f others body : at_top s I P V macros env ->
    check_rule T parameters defined levels macros f None others body = true ->
    obeys s I env (Base f others body) <-> table_obeys (Base f others body).
  Proof.
    unfold check_rule, option_map, same. cbv zeta. intros top H. passed. subst.
    apply Nat.eqb_eq in H as ->.
    assert (E : forall js, length js = length others ->
                holds (0 :: js) base = is_true_in s I (count_all env others js) body).
    { intros js L. eapply (levels_sound levels); [|eassumption]. apply in_step_counters, top.
      rewrite <- L. apply other_indices. }
    split.
    - intros O g x' n b c G N js L. rewrite Heqo0 in G. injection G as <-. rewrite Heqo in N.
      injection N as <- <- <- <-. rewrite E, <- O; eauto using is_set_defined.
    - intros O js L. erewrite <- E, <- is_set_defined by eauto. eapply O; eauto.
  Qed.

  Lemma check_step_sound macros env f i others body : at_top s I P V macros env ->
    check_rule T parameters defined levels macros f (Some i) others body = true ->
    obeys s I env (Step f i others body) <-> table_obeys (Step f i others body).
  Proof.
    unfold check_rule, option_map, same. cbv zeta. intros top H. passed. subst.
    apply Nat.eqb_eq in H as ->.
    assert (E : forall k js, length js = length others ->
                holds (k + 1 :: js) step =
                  is_true_in s I (count_all env (i :: others) (k :: js)) body).
    { intros k js L. eapply (levels_sound levels); [|eassumption]. apply in_step_counters, top.
      rewrite <- L. intros r' [K J]%other_indices. cbn [map]. autorewrite with eval.
      f_equal; auto. lia. }
    split.
    - intros O g x' n b c G N k js K L. rewrite Heqo0 in G. injection G as <-. rewrite Heqo in N.
      injection N as <- <- <- <-. replace k with (k - 1 + 1) by lia.
      rewrite E, <- O; eauto using is_set_defined. lia.
    - intros O k js K L. erewrite <- E, <- is_set_defined by eauto. eapply O; eauto. lia.
  Qed.

  Lemma expand_sound macros env f formals body calls find_call m : at_top s I P V macros env ->
    fold_option (expand T parameters defined levels macros formals body) calls
                (Build_expansions find_call no_members None) = Some m ->
    at_top s I P V (Map.add f m macros) (after s I env (Macro f formals body)).
  Proof.
    intros top H. set (macro ms := is_true_in s I (bind env formals ms) body).
    apply (fold_option_keeps _ (fun m => all_members (right_result s I P V macro) (results m) /\
      forall l r, without_arguments m = Some l -> holds r l = macro [])) in H.
    - now apply (at_top_macro s I P V macros env f m macro).
    - unfold expand. cbv zeta. intros old c new _ [R W] E. passed. subst new.
      assert (C : right_result s I P V macro (c, l)).
      { intros r ms F. eapply (levels_sound levels); [|eassumption].
        eapply in_step_bindings; eauto. }
      split; [now apply all_members_append|]. destruct c as [[] []]; auto.
      intros ? r [= <-]. apply C. constructor.
    - split; [apply all_members_none | discriminate].
  Qed.

  Theorem read_from_sound ds : forall macros env hints l, at_top s I P V macros env ->
    read_from T parameters defined levels macros ds hints (formula s) = Some l ->
    satisfies s I env ds <-> Forall table_obeys ds /\ holds [] l = true.
  Proof.
    induction ds as [|d ds IH]; cbn [read_from satisfies]; intros macros env hints l top H.
    { rewrite (proj1 (levels_sound levels) [] _ env _ _ (top _ _) H). intuition. }
    rewrite Forall_cons_iff. passed.
    - rewrite IH by eauto using expand_sound. simpl. tauto.
    - rewrite check_base_sound, IH by eauto. tauto.
    - rewrite check_step_sound, IH by eauto. tauto.
  Qed.
End Soundness.
