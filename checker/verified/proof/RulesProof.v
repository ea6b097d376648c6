(* If the axioms are valid and the theory lemmas true, no system of Δ-symbols passes. The proof is
   that of "Why the checks are sound" in docs/certificates.md. *)
From Stab Require Import Base Linear Entailment Literal Code Kernel Order Rules.

Section Soundness.
  Variables (P : list Z) (V : valuation) (lemma : Type).
  Variable check_lemma : (lin -> lin) -> lemma -> option (list literal).
  Variables (axioms : Map.t axiom) (system : Map.t (delta lemma)).

  Definition keeps_values (r : list Z) (f : lin -> lin) := forall e, eval P r (f e) = eval P r e.

  Hypothesis naturals : Forall (Z.le 0) P.
  Hypothesis axioms_valid : all_entries (fun _ => valid P V) axioms.
  Hypothesis lemmas_true : forall r norm l clause,
    keeps_values r norm -> check_lemma norm l = Some clause -> satisfied P V r clause.

  Definition is_true (arguments : list Z) (X : positive -> Prop) (s : statement) : Prop :=
    satisfied P V arguments (fst s) \/ Exists X (snd s).

  Definition contract (d : delta lemma) (arguments : list Z) : Prop := forall X,
    Forall (is_true arguments X) (premises d) -> Forall (is_true arguments X) (conclusions d).

  Definition measure_at (d : delta lemma) (arguments : list Z) :=
    map (eval P arguments) (measure d).

  (* The hypothesis of the induction. *)
  Definition contracts_below (m : list Z) : Prop := forall k d arguments,
    Map.find k system = Some d -> below (measure_at d arguments) m = true ->
    length arguments = arity d -> meets P arguments (guard d) -> contract d arguments.

  Lemma establish_sound r todo : forall done facts facts',
    establish done todo facts = Some facts' -> keeps_values r (normal done) -> meets P r facts ->
    keeps_values r (normal (done ++ todo)) /\ meets P r facts'.
  Proof.
    induction todo as [|[v value] todo IH]; intros done facts facts' H K M; cbn [establish] in H.
    { passed. subst. now rewrite app_nil_r. }
    destruct (_ && _) eqn:E; [|discriminate]. apply andb_prop in E as [A B].
    apply (entails_sound P r) in A, B; auto. rewrite K, eval_minus in A, B.
    assert (one : keeps_values r (normal [(v, value)])).
    { intros e. unfold normal; cbn [fold_left]. autorewrite with eval.
      replace (eval P r value - _) with 0 by lia. ring. }
    apply IH in H.
    - now rewrite <- app_assoc in H.
    - intros e. unfold normal. rewrite fold_left_app. etransitivity; [apply one | apply K].
    - now apply (meets_map P r r).
  Qed.

  Lemma falls_sound r known : (forall e, known e = true -> 0 <= eval P r e) -> forall from to,
    falls known from to = true -> below (map (eval P r) to) (map (eval P r) from) = true.
  Proof.
    intros K. induction from; intros [|y to] H; cbn [falls map] in *; passed;
      repeat match goal with H : known _ = true |- _ =>
        apply K in H; autorewrite with eval in H end.
    - replace (eval P r y) with (eval P r a) by lia. auto using below_later.
    - apply below_first; rewrite ?map_length; lia.
  Qed.

  Section Rule.
    Variables (self : delta lemma) (own : list lin) (norm : lin -> lin) (known : lin -> bool).
    Variables (r : list Z) (X : positive -> Prop).
    Notation values := (map (eval P r)).
    Notation true_set := (true_set P V r X).
    Hypothesis norm_keeps : keeps_values r norm.
    Hypothesis known_true : forall e, known e = true -> 0 <= eval P r e.
    Hypothesis callees : contracts_below (measure_at self (values own)).

    Lemma eval_placed arguments e :
      eval P r (placed norm arguments e) = eval P (values arguments) e.
    Proof. unfold placed. now rewrite norm_keeps, eval_instantiate. Qed.

    Lemma true_stated arguments c :
      true_set (stated norm arguments c) <-> satisfied P V (values arguments) c.
    Proof. unfold stated. rewrite true_keys. apply satisfied_map, eval_placed. Qed.

    Lemma true_own s : true_set (own_statement own norm s) <-> is_true (values own) X s.
    Proof. unfold own_statement. now rewrite true_variables, true_stated. Qed.

    Lemma true_value bound j rest :
      In (j, rest) bound -> true_set rest -> true_set (value_of bound j).
    Proof.
      induction bound as [|[i set] bound IH]; simpl; [tauto|].
      destruct Pos.eq_dec; rewrite ?true_union; intros [[= -> ->]|]; tauto.
    Qed.

    (* A callee's Δ-variable is true if the clause that it is bound to is. *)
    Lemma bind_sound derived arguments whole : all_members true_set derived ->
      forall ps given bound, map2_option (bind norm derived arguments) ps given = Some bound ->
      incl (concat bound) whole ->
      Forall (is_true (values arguments) (fun j => true_set (value_of whole j))) ps.
    Proof.
      intros D. induction ps as [|p ps IH]; intros [|g given] bound H I; simpl in H; passed; auto.
      subst. apply incl_app_inv in I as [I1 I2]. constructor; eauto.
      unfold bind in Heqo. destruct (member derived g) as [c|] eqn:G; [|discriminate].
      destruct (true_diff _ _ _ _ c (stated norm arguments (fst p)) (D _ _ G)) as [T|T].
      { left. now apply true_stated. }
      right. passed; subst.
      - destruct T as (k & K & _). now apply Bits.is_empty_spec in K.
      - left. eapply true_value, T. apply I1. now left.
    Qed.

    Lemma concluded_sound bound arguments s :
      is_true (values arguments) (fun j => true_set (value_of bound j)) s ->
      true_set (concluded norm bound arguments s).
    Proof.
      unfold is_true, concluded. induction (snd s); simpl.
      - rewrite true_stated, Exists_nil. tauto.
      - rewrite true_union, Exists_cons. tauto.
    Qed.

    Lemma take_sound derived s derived' :
      meets P r (conditions lemma axioms system norm s) -> all_members true_set derived ->
      take lemma check_lemma axioms system self own norm known derived s = Some derived' ->
      all_members true_set derived'.
    Proof.
      intros M D H. destruct s; cbn [take conditions] in *; cbv zeta in H; passed; subst derived';
        try (apply all_members_append; [exact D|]).
      - apply true_stated. eapply axioms_valid; eauto. eapply meets_map, M. apply eval_placed.
      - eapply (fold_option_keeps _ true_set); [ | eapply D; eassumption | eassumption].
        unfold follow. intros c l c' _ C H. destruct (member derived (parent l)) eqn:E; passed.
        eapply resolve_sound; eauto.
      - apply (true_keys _ _ _ _ [_; _]). unfold satisfied. cbn [existsb]. rewrite holds_negate.
        now destruct holds.
      - apply all_members_fold; auto. intros c C. apply concluded_sound. revert c C.
        apply Forall_forall. eapply callees; eauto.
        + eapply falls_sound in H1; [|exact known_true]. rewrite !map_map in H1.
          now rewrite !(map_ext _ _ (eval_placed _)) in H1.
        + rewrite map_length. now apply Nat.eqb_eq.
        + eapply meets_map, M. apply eval_placed.
        + eapply bind_sound; eauto using incl_refl.
      - apply true_keys, (satisfied_map P V r r); eauto.
    Qed.

    Lemma check_steps_sound steps results :
      check_steps lemma check_lemma axioms system self own norm known steps results = true ->
      Forall (is_true (values own) X) (premises self) ->
      Forall (is_true (values own) X) (conclusions self).
    Proof.
      unfold check_steps. intros [G H]%andb_prop given. cbv zeta in H.
      destruct fold_option as [derived|] eqn:E; [|discriminate].
      apply all_distinct_sound in G; [|discriminate]. rewrite Forall_forall in *.
      apply (fold_option_keeps _ (all_members true_set)) in E.
      - intros c C. destruct (forall2b_left _ _ _ _ H C) as (j & J). unfold concludes in J. passed.
        apply true_own. destruct (E _ _ Heqo) as (k & K & T). exists k. split; auto.
        apply Bits.subset_spec in J. now apply J.
      - intros n s n' S. apply take_sound, Forall_forall. intros e I. apply known_true, G.
        apply in_flat_map. eauto.
      - apply all_members_fold; [apply all_members_none|]. intros. now apply true_own, given.
    Qed.
  End Rule.

  Lemma count_down_sound {A} (test : lin -> A -> bool) r l : forall e,
    count_down test e l = true -> 0 <= eval P r e < Z.of_nat (length l) ->
    exists e' a, In a l /\ eval P r e' = 0 /\ test e' a = true.
  Proof.
    induction l; intros e H R; simpl in H, R; [lia|]. passed.
    destruct (Z.eq_dec (eval P r e) 0); [exists e, a; simpl; auto|].
    destruct (IHl _ H0) as (e' & b & ? & ?); [rewrite eval_plus_int; lia|].
    exists e', b. simpl. auto.
  Qed.

  Lemma cases_induction (good : cases lemma -> Prop) :
    (forall e a b, good a -> good b -> good (Test _ e a b)) ->
    (forall e l, Forall good l -> good (Divide _ e l)) -> good (Impossible _) ->
    (forall w s c, good (Rule _ w s c)) -> forall c, good c.
  Proof.
    intros T D I R. fix IH 1.
    intros [e a b|e l| |]; [apply T; apply IH | apply D | exact I | apply R].
    induction l; constructor; [apply IH | assumption].
  Qed.

  Lemma check_cases_sound parameters self own arguments c :
    contracts_below (measure_at self arguments) -> forall r facts,
    check_cases lemma check_lemma axioms system parameters self own (length r) facts c = true ->
    map (eval P r) own = arguments -> meets P r facts -> contract self arguments.
  Proof.
    intros callees.
    induction c as [e a b A B|e l IH| |equations steps results] using cases_induction;
      intros r facts H O M; cbn [check_cases] in H.
    - passed. destruct (Z_le_gt_dec 0 (eval P r e)); [eapply A | eapply B]; eauto;
        constructor; auto. rewrite eval_complement. lia.
    - cbv zeta in H. passed. set (d := Z.of_nat (length l)) in *. rewrite forallb_forall in *.
      apply (count_down_sound _ (r ++ [eval P r e / d])) in H0 as (excess & c & C & E & K).
      + rewrite Forall_forall in IH. eapply (IH c C (r ++ [eval P r e / d])).
        * rewrite app_length, Nat.add_1_r. exact K.
        * rewrite <- O. apply map_ext_in. auto using eval_within.
        * repeat constructor; autorewrite with eval; try lia.
          unfold meets in M. rewrite Forall_forall in *. intros. rewrite eval_within; auto.
      + autorewrite with eval. rewrite nth_middle, eval_within by auto. fold d.
        pose proof (Z.mod_pos_bound (eval P r e) d). rewrite Z.mod_eq in *; lia.
    - now apply (contradictory_sound P r) in H.
    - destruct establish as [known|] eqn:E; [|discriminate].
      apply (establish_sound r) in E as [K N]; [ | now intros e | ].
      + subst. intros X. eapply check_steps_sound; [exact K | | exact callees | exact H].
        eauto using entails_sound.
      + apply Forall_app. split; auto. now apply natural_parameters_sound.
  Qed.

  Theorem check_system_sound parameters :
    check_system lemma check_lemma axioms system parameters <> true.
  Proof.
    unfold check_system. intros H. passed. subst. apply check_entries_sound in H.
    assert (all : forall m, contracts_below m).
    { intros m. induction (below_well_founded m) as [m _ IH]. intros k d' arguments F B L G.
      specialize (H _ _ F). unfold check_delta in H. rewrite <- L in H.
      eapply check_cases_sound; eauto using eval_locals. }
    pose proof (check_cases_sound _ _ _ [] _ (all _) [] _ (H _ _ Heqo) eq_refl (Forall_nil _)) as C.
    destruct (Forall_inv (C (fun _ => True) (Forall_nil _))) as [F|F]; inversion F.
  Qed.
End Soundness.
