(* Each operation on cases describes the value that it is named for. *)
From Stab Require Import Base Sorts Linear Literal Term Table Names Piecewise.

Lemma Forall2_in_left {A B} (R : A -> B -> Prop) l m a :
  Forall2 R l m -> In a l -> exists b, In b m /\ R a b.
Proof. induction 1; simpl; [easy | intros [->|(b & ? & ?)%IHForall2]; eauto]. Qed.

Lemma Forall2_in_right {A B} (R : A -> B -> Prop) l m b :
  Forall2 R l m -> In b m -> exists a, In a l /\ R a b.
Proof. induction 1; simpl; [easy | intros [->|(a & ? & ?)%IHForall2]; eauto]. Qed.

Lemma map_option_keeps {A B C} (f : A -> option B) (R : A -> C -> Prop) (R' : B -> C -> Prop) l qs :
  Forall2 R l qs -> forall m, map_option f l = Some m ->
  (forall a b q, f a = Some b -> R a q -> R' b q) -> Forall2 R' m qs.
Proof. induction 1; simpl; intros; passed; subst; eauto. Qed.

Lemma floor_of_quotient e m : 0 < m -> Qfloor (inject_Z e / inject_Z m) = e / m.
Proof. intros. symmetry. apply Zdiv_Qdiv. Qed.

Section Soundness.
  Variables (T : table) (P : list Z) (V : valuation) (r : list Z).
  Hypothesis S : solves T P V.
  Notation holds := (holds P V r).
  Notation value := (value P V r).
  Local Open Scope Q_scope.

  (* Some case holds, and all that do are good. *)
  Definition covers {A} (cases : list (literal * A)) (good : A -> Prop) : Prop :=
    (exists c, In c cases /\ holds (fst c) = true) /\
    forall c, In c cases -> holds (fst c) = true -> good (snd c).

  Definition is_multiple (k : Z) (q : Q) (e : term) : Prop := value e == inject_Z k * q.

  Definition describes (p : piecewise) (q : Q) : Prop :=
    (0 < denominator p)%Z /\ has_sort (sort_of_cases p) q /\
    covers (cases_of p) (is_multiple (denominator p) q).

  Lemma covers_weaken {A} cases (good better : A -> Prop) :
    covers cases good -> (forall a, good a -> better a) -> covers cases better.
  Proof. intros []; split; auto. Qed.

  Lemma covers_map {A B} (f : A -> B) cases (good : A -> Prop) (better : B -> Prop) :
    covers cases good -> (forall a, good a -> better (f a)) -> covers (map_cases f cases) better.
  Proof.
    intros [([b a] & I & H) G] K. split.
    - exists (b, f a). split; auto. exact (in_map (fun '(b, a) => (b, f a)) _ _ I).
    - intros c ([b' a'] & <- & J)%in_map_iff B'. apply K, (G _ J B').
  Qed.

  Lemma covers_either {A} c (a b : A) (good : A -> Prop) :
    good (if holds c then a else b) -> covers [(c, a); (negate c, b)] good.
  Proof.
    pose proof (holds_negate P V r c) as N. intros G. split.
    - destruct (holds c) eqn:C; [exists (c, a) | exists (negate c, b)]; simpl; auto.
    - intros x [<-|[<-|[]]]; simpl; rewrite ?N; now destruct (holds c).
  Qed.

  Lemma describes_same p q q' : describes p q -> q == q' -> describes p q'.
  Proof.
    intros (K & O & C) E. rewrite E in O. split; [|split]; auto.
    eapply covers_weaken; eauto. unfold is_multiple. intros. now rewrite <- E.
  Qed.

  Lemma plain_sound t s q : has_sort s q -> value t == q -> describes (plain t s) q.
  Proof.
    repeat split; auto.
    - eexists. split; [now left | now apply (holds_constant T)].
    - intros c [<-|[]] _. unfold is_multiple. simpl. push_Z. lra.
  Qed.

  Lemma plain_offset_sound e : describes (plain (Offset e) Int) (inject_Z (eval P r e)).
  Proof. apply plain_sound; [now eexists | easy]. Qed.

  Lemma truth_value_sound l : describes (truth_value l) (bit (holds l)).
  Proof.
    split; [easy|]. split; [apply bit_has_sort|]. apply covers_either.
    unfold is_multiple. now destruct (holds l).
  Qed.

  Lemma refine_sound {A B} (f : A -> option (list (literal * B))) cases result good better :
    refine T f cases = Some result -> covers cases good ->
    (forall a inner, f a = Some inner -> good a -> covers inner better) -> covers result better.
  Proof.
    unfold refine, option_map. intros H [(c & I & C) G] K. passed. subst.
    apply map_option_pairs in Heqo. split.
    - destruct (Forall2_in_left _ _ _ _ Heqo I) as (part & J & H). passed.
      destruct (K _ _ Heqo0 (G _ I C)) as [(d & D & E) _]. apply map_option_pairs in H.
      destruct (Forall2_in_left _ _ _ _ H D) as (x & X & F). passed. exists x. split.
      + apply in_concat. eauto.
      + subst. simpl. now rewrite (both_sound T P V S r _ _ _ Heqo1), C.
    - intros x (part & J & X)%in_concat H.
      destruct (Forall2_in_right _ _ _ _ Heqo J) as (c' & I' & F). passed.
      apply map_option_pairs in F.
      destruct (Forall2_in_right _ _ _ _ F X) as (d & D & E). passed. subst. simpl in *.
      rewrite (both_sound T P V S r _ _ _ Heqo1) in H. passed. eapply K; eauto.
  Qed.

  Lemma first_case_at l cases :
    first_case P V (place P r (atom_of l)) cases == first_case P V r (cases_at l cases).
  Proof.
    induction cases as [|[b e]]; simpl; [easy|]. unfold literal_at, term_at, at_indices.
    rewrite holds_instantiate. destruct Literal.holds; now rewrite ?value_instantiate.
  Qed.

  Lemma first_case_covers cases (good : term -> Prop) :
    covers cases good -> exists e, good e /\ first_case P V r cases = value e.
  Proof.
    intros [(c & I & C) G]. induction cases as [|[b e] cases IH]; [easy|]. simpl.
    destruct (holds b) eqn:B; [exists e; split; auto; apply (G (b, e)); simpl; auto|].
    destruct I as [<-|]; simpl in *; auto. congruence.
  Qed.

  Lemma rounded_same s a b : a == b -> rounded s a == rounded s b.
  Proof. unfold rounded. intros E. destruct is_Real; now rewrite E. Qed.

  Lemma value_named l cases k s x q :
    node_at T l = Named cases k s -> (0 < k)%Z ->
    first_case P V r (cases_at l cases) == inject_Z k * x -> has_sort s q -> rounded s x == q ->
    value (application (atom_of l) []) == q.
  Proof.
    intros N K%positive_Q F O R. rewrite value_application.
    erewrite (computes _ _ _ S) by (unfold node_at in N; now rewrite N).
    apply named_value_is; auto. rewrite <- R. apply rounded_same.
    rewrite first_case_at, F. field. lra.
  Qed.

  Lemma named_term_sound cases k s t x q :
    named_term T cases k s = Some t -> (0 < k)%Z -> covers cases (is_multiple k x) ->
    has_sort s q -> rounded s x == q -> value t == q.
  Proof.
    unfold named_term. cbv zeta. intros H K (e & E & F)%first_case_covers. passed. subst t.
    injection Heqb as A -> ->. eapply value_named; eauto. now rewrite A, F.
  Qed.

  Lemma rounded_sorted s q : has_sort s q -> rounded s q == q.
  Proof. unfold rounded. intros.
  destruct is_Real eqn:E; [easy | eauto using floor_whole, whole_of_sort]. Qed.

  Lemma name_if_sound wanted p p' q :
    name_if T wanted p = Some p' -> describes p q -> describes p' q.
  Proof.
    unfold name_if. intros H D. passed; subst; auto. destruct D as (K & O & C).
    eauto using plain_sound, named_term_sound, rounded_sorted.
  Qed.

  Lemma over_sound k p cases q :
    over k p = Some cases -> describes p q -> covers cases (is_multiple k q).
  Proof.
    unfold over. cbv zeta. generalize (k / denominator p)%Z. intros factor H (_ & _ & C). passed.
    apply Z.eqb_eq in Heqb. subst. eapply covers_map; eauto. unfold is_multiple. intros e E.
    rewrite value_times, E. push_Z. ring.
  Qed.

  Lemma ways_sound {A} (good : term -> A -> Prop) lists qs :
    Forall2 (fun cases q => covers cases (fun e => good e q)) lists qs ->
    (exists way, In way (ways lists) /\ forallb holds (map fst way) = true) /\
    forall way, In way (ways lists) -> forallb holds (map fst way) = true ->
    Forall2 good (map snd way) qs.
  Proof.
    induction 1 as [|cases q lists qs [(c & I & C) G] _ [(way & J & W) IH]]; simpl; split.
    - exists []. auto.
    - intros ? [<-|[]]. constructor.
    - exists (c :: way). simpl. rewrite C, in_flat_map. eauto using in_map.
    - intros ? (d & D & (w & <- & ?)%in_map_iff)%in_flat_map K. simpl in *. passed. auto.
  Qed.

  Lemma combine_sound ps qs k cases :
    combine_cases T ps = Some (k, cases) -> Forall2 describes ps qs ->
    (0 < k)%Z /\ covers cases (fun es => Forall2 (fun e q => is_multiple k q e) es qs).
  Proof.
    unfold combine_cases. cbv zeta. intros H D. passed. subst cases. rewrite H in *. clear H.
    split; [lia|]. apply map_option_pairs in Heqo1.
    destruct (ways_sound (fun e q => is_multiple k q e) l0 qs) as [(way & I & W) G].
    { eapply map_option_keeps; [ | exact Heqo0 | apply over_sound].
      eapply map_option_keeps; [exact D | exact Heqo | intros ? ? ?; apply name_if_sound]. }
    split.
    - destruct (Forall2_in_left _ _ _ _ Heqo1 I) as (c & J & F). passed. exists c. split; auto.
      subst. simpl. now rewrite (conjunction_sound T P V S _ _ _ Heqo2).
    - intros c J C. destruct (Forall2_in_right _ _ _ _ Heqo1 J) as (w & K & F). passed. subst.
      simpl in *. rewrite (conjunction_sound T P V S _ _ _ Heqo2) in C. auto.
  Qed.

  Lemma summed_sound factor ps qs p : summed T factor ps = Some p -> Forall2 describes ps qs ->
    describes p (inject_Z factor * fold_right Qplus 0 qs).
  Proof.
    unfold summed. intros H D. passed. subst. destruct (combine_sound _ _ _ _ Heqo D) as [K C].
    split; [|split]; auto; cbn [sort_of_cases cases_of denominator].
    - destruct existsb eqn:E; [easy|]. clear Heqo C.
      induction D as [|p q ps qs (_ & O & _) _ IH]; simpl in *; [exists 0%Z; push_Z; ring|].
      apply orb_false_elim in E as [R (y & Y)%IH]. destruct (whole_of_sort _ _ O R) as (x & X).
      exists (factor * x + y)%Z. push_Z. rewrite <- Y, X. ring.
    - eapply covers_map; eauto. clear. unfold is_multiple. induction 1; cbn [fold_right].
      + rewrite value_whole. push_Z. ring.
      + rewrite value_plus, H, IHForall2. ring.
  Qed.

  Lemma applied_sound f ps qs p : applied T f ps = Some p -> Forall2 describes ps qs ->
    describes p (V (head f) (place P r f) (map Qred qs)) /\ sort_of_cases p = sort_of T (head f).
  Proof.
    unfold applied. intros H D. passed. subst. apply Z.eqb_eq in Heqb as ->. split; auto.
    split; [easy|]. split; [apply S|]. eapply combine_sound in Heqo0 as [_ C].
    2: { eapply map_option_keeps; [exact D | exact Heqo | intros ? ? ?; apply name_if_sound]. }
    eapply covers_map; eauto. clear. unfold is_multiple. intros es H. rewrite value_application.
    replace (map _ es) with (map Qred qs); [simpl; push_Z; ring|].
    induction H; cbn [map]; f_equal; auto. apply Qred_complete. push_Z. lra.
  Qed.

  Lemma chosen_sound c a b p x y : chosen T c a b = Some p -> describes a x -> describes b y ->
    describes p (if holds c then x else y).
  Proof.
    unfold chosen, tame. cbv zeta. intros H A B. passed. subst. split; [simpl; lia|]. split.
    - destruct (holds c); eapply is_subsort_sound; [exact H0 | apply A | exact H1 | apply B].
    - eapply refine_sound; [eassumption | | intros ? ?; apply over_sound].
      apply covers_either. destruct (holds c); eauto using name_if_sound.
  Qed.

  Lemma residues_sound m t cases : residues T m t = Some cases -> (0 < m)%Z ->
    covers cases (fun '(e, down) => e = t /\
                  is_multiple m (inject_Z (Qfloor (value t / inject_Z m))) down).
  Proof.
    unfold residues, offset_of. cbv zeta. intros H M. destruct t as [e|]; [|discriminate].
    apply map_option_pairs in H. cbn [Term.value]. rewrite floor_of_quotient by auto.
    pose proof (Z.mod_pos_bound (eval P r e) m M). split.
    - destruct (Forall2_in_left _ _ _ (eval P r e mod m)%Z H) as (c & I & F);
        [apply in_interval; lia|].
      exists c. passed. subst. split; auto. simpl. rewrite (divides_sound T P V S _ _ _ _ Heqo).
      rewrite eval_plus_int, Z.add_comm, Z.add_opp_r, Zminus_mod_idemp_r, Z.sub_diag. easy.
    - intros c I C. destruct (Forall2_in_right _ _ _ _ H I) as (j & J%in_interval & F).
      passed. subst.
      simpl in *. rewrite (divides_sound T P V S _ _ _ _ Heqo), eval_plus_int in C. split; auto.
      apply Z.eqb_eq, Z.mod_divide in C as [d D]; [|lia]. unfold is_multiple. cbn [Term.value].
      rewrite eval_plus_int, <- inject_Z_mult, <- (Z.div_unique_pos _ m d j), D, Z.mul_comm;
        [easy|lia..].
  Qed.

  Lemma divided_sound remainder p d p' q : divided T remainder p d = Some p' -> describes p q ->
    describes p' (if remainder
        then q - inject_Z d * quotient q (inject_Z d) else quotient q (inject_Z d)).
  Proof.
    unfold divided. cbv zeta. intros H (K & O & C). destruct (_ && negb _) eqn:G; [|discriminate].
    apply andb_prop in G as [D%Z.ltb_lt R%negb_true_iff].
    destruct (whole_of_sort _ _ O R) as (z & Z).
    set (k := denominator p) in *. set (f := quotient q (inject_Z d)). set (goal := describes p' _).
    pose proof (positive_Q _ K) as K'. pose proof (positive_Q _ D) as D'.
    assert (M : (0 < k * d)%Z) by nia. assert (F : has_sort Int f) by now eexists.
    assert (scaled : forall e, is_multiple k q e -> value e / inject_Z (k * d) == q / inject_Z d).
    { intros e E. unfold is_multiple in E. rewrite E. push_Z. field. lra. }
    assert (rest : forall pairs,
      covers pairs (fun '(e, down) => is_multiple k q e /\ is_multiple (k * d) f down) ->
      describes (Piecewise (map_cases (fun '(e, down) => difference e down) pairs) k Int)
                (q - inject_Z d * f)).
    { intros pairs Q. split; auto. split.
      - destruct F as (y & Y). exists (z - d * y)%Z. push_Z. now rewrite Z, Y.
      - eapply covers_map; eauto. unfold is_multiple. intros [e down] [A B]. simpl.
        rewrite value_difference, A, B. push_Z. ring. }
    destruct (constant_of p) as [c|] eqn:W; subst goal.
    2: {
      clear W. destruct (_ && _); passed; subst p'.
      - assert (Q : covers l (fun '(e, down) => is_multiple k q e /\ is_multiple (k * d) f down)).
        { eapply refine_sound; eauto. intros e inner I E.
          eapply covers_weaken; [eapply residues_sound; eauto|].
          intros [? down] [-> W]. split; auto. unfold is_multiple, f, quotient in *.
          now rewrite W, scaled. }
        destruct remainder; auto. split; [|split]; auto. eapply covers_map; eauto. now intros [].
      - assert (Q : value t == f).
        { eapply named_term_sound with (x := q / inject_Z d); eauto; [|easy].
          eapply covers_weaken; eauto. unfold is_multiple. intros e E. rewrite E. push_Z.
          field. lra. }
        destruct remainder; auto using plain_sound. apply rest. eapply covers_map; eauto.
        split; auto. unfold is_multiple. now rewrite value_times, Q. }
    unfold constant_of in W. fold k in W. passed. subst p' c. destruct C as [(x & [<-|[]] & X) C].
    specialize (C _ (or_introl eq_refl) X).
    unfold is_multiple in C. cbn [snd Term.value] in C. rewrite eval_constant in C by easy.
    simpl in C. assert (Q : q == inject_Z constant) by (push_Z; lra).
    eapply describes_same; [apply plain_offset_sound|]. unfold f, quotient. rewrite eval_int.
    destruct remainder; rewrite Q, floor_of_quotient, ?Z.mod_eq by lia; push_Z; easy.
  Qed.

  Lemma relate_sound relation sides k x y l :
    relate T relation sides = Some l -> (0 < k)%Z ->
    Forall2 (fun e q => is_multiple k q e) sides [x; y] ->
    holds l = xorb (is_negated relation) (related relation x y).
  Proof.
    intros H K%positive_Q F. inversion F as [|a ? ? ? A G]; subst.
    inversion G as [|b ? ? ? B N]; subst.
    inversion N; subst. unfold is_multiple in *.
    destruct relation; cbn [relate is_negated related] in *;
      rewrite ?xorb_false_l, ?xorb_true_l, ?negb_involutive;
      (rewrite (at_least_sound T P V S _ _ _ _ H) || rewrite (equal_sound T P V S _ _ _ _ H));
      rewrite A, B; (apply Qle_bool_same, Qmult_le_l || apply Qeq_bool_same, Qmult_inj_l); lra.
  Qed.

  Lemma compared_sound relation a b x y l :
    compared T relation a b = Some l -> describes a x -> describes b y ->
    holds l = related relation x y.
  Proof.
    unfold compared, option_map. intros H A B. passed. subst.
    apply combine_sound with (qs := [x; y]) in Heqo as (K & (c & I & C) & G); auto.
    apply map_option_pairs in Heqo0. rewrite holds_signed, (disjunction_sound T P V S _ _ _ Heqo1).
    replace (existsb _ _) with (xorb (is_negated relation) (related relation x y));
      [now destruct is_negated, related|].
    apply eq_true_iff_eq. rewrite existsb_exists. split.
    - intros R. destruct (Forall2_in_left _ _ _ _ Heqo0 I) as (m & J & F). exists m. passed.
      split; auto.
      erewrite (both_sound T P V S), C, relate_sound; eauto.
    - intros (m & J & M). destruct (Forall2_in_right _ _ _ _ Heqo0 J) as (d & D & F). passed.
      rewrite (both_sound T P V S _ _ _ _ F) in M. passed. erewrite <- relate_sound; eauto.
  Qed.
End Soundness.
