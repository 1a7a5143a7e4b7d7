<!-- Some value occurs twice (Wang 2022, Example 7.4). The automaton guesses which, so even with every variable fixed,
     the hidden ones are not. -->
<instance format="XCSP3" type="CSP">
  <variables>
    <array id="x" size="[4]"> 1..4 </array>
  </variables>
  <constraints>
    <regular>
      <list> x[] </list>
      <transitions>
        (before,*,before)(twice,*,twice)
        (before,1,seen1)(seen1,*,seen1)(seen1,1,twice)
        (before,2,seen2)(seen2,*,seen2)(seen2,2,twice)
        (before,3,seen3)(seen3,*,seen3)(seen3,3,twice)
        (before,4,seen4)(seen4,*,seen4)(seen4,4,twice)
      </transitions>
      <start> before </start>
      <final> twice </final>
    </regular>
  </constraints>
</instance>
