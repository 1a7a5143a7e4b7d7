<!-- A nonogram. Each note is a clue: the lengths of the runs of black cells in a row or column.
     The one solution is a boat:

       . . . # . . . .
       . . . # # . . .
       . . . # # # . .
       . . . # # # # .
       . . . # . . . .
       # # # # # # # #
       . # # . . # # .
       . . # # # # . .
-->
<instance format="XCSP3" type="CSP">
  <variables>
    <array id="x" size="[8][8]" note="1 for a black cell"> 0 1 </array>
  </variables>
  <constraints>
    <block note="rows">
      <regular note="1">
        <list> x[0][] </list>
        <transitions> (q0,0,q0)(q0,1,q1)(q1,0,q1) </transitions>
        <start> q0 </start> <final> q1 </final>
      </regular>
      <regular note="2">
        <list> x[1][] </list>
        <transitions> (q0,0,q0)(q0,1,q1)(q1,1,q2)(q2,0,q2) </transitions>
        <start> q0 </start> <final> q2 </final>
      </regular>
      <regular note="3">
        <list> x[2][] </list>
        <transitions> (q0,0,q0)(q0,1,q1)(q1,1,q2)(q2,1,q3)(q3,0,q3) </transitions>
        <start> q0 </start> <final> q3 </final>
      </regular>
      <regular note="4">
        <list> x[3][] </list>
        <transitions> (q0,0,q0)(q0,1,q1)(q1,1,q2)(q2,1,q3)(q3,1,q4)(q4,0,q4) </transitions>
        <start> q0 </start> <final> q4 </final>
      </regular>
      <regular note="1">
        <list> x[4][] </list>
        <transitions> (q0,0,q0)(q0,1,q1)(q1,0,q1) </transitions>
        <start> q0 </start> <final> q1 </final>
      </regular>
      <regular note="8">
        <list> x[5][] </list>
        <transitions> (q0,0,q0)(q0,1,q1)(q1,1,q2)(q2,1,q3)(q3,1,q4)(q4,1,q5)(q5,1,q6)(q6,1,q7)(q7,1,q8)(q8,0,q8) </transitions>
        <start> q0 </start> <final> q8 </final>
      </regular>
      <regular note="2 2">
        <list> x[6][] </list>
        <transitions> (q0,0,q0)(q0,1,q1)(q1,1,q2)(q2,0,q3)(q3,0,q3)(q3,1,q4)(q4,1,q5)(q5,0,q5) </transitions>
        <start> q0 </start> <final> q5 </final>
      </regular>
      <regular note="4">
        <list> x[7][] </list>
        <transitions> (q0,0,q0)(q0,1,q1)(q1,1,q2)(q2,1,q3)(q3,1,q4)(q4,0,q4) </transitions>
        <start> q0 </start> <final> q4 </final>
      </regular>
    </block>
    <block note="columns">
      <regular note="1">
        <list> x[][0] </list>
        <transitions> (q0,0,q0)(q0,1,q1)(q1,0,q1) </transitions>
        <start> q0 </start> <final> q1 </final>
      </regular>
      <regular note="2">
        <list> x[][1] </list>
        <transitions> (q0,0,q0)(q0,1,q1)(q1,1,q2)(q2,0,q2) </transitions>
        <start> q0 </start> <final> q2 </final>
      </regular>
      <regular note="3">
        <list> x[][2] </list>
        <transitions> (q0,0,q0)(q0,1,q1)(q1,1,q2)(q2,1,q3)(q3,0,q3) </transitions>
        <start> q0 </start> <final> q3 </final>
      </regular>
      <regular note="6 1">
        <list> x[][3] </list>
        <transitions> (q0,0,q0)(q0,1,q1)(q1,1,q2)(q2,1,q3)(q3,1,q4)(q4,1,q5)(q5,1,q6)(q6,0,q7)(q7,0,q7)(q7,1,q8)(q8,0,q8) </transitions>
        <start> q0 </start> <final> q8 </final>
      </regular>
      <regular note="3 1 1">
        <list> x[][4] </list>
        <transitions> (q0,0,q0)(q0,1,q1)(q1,1,q2)(q2,1,q3)(q3,0,q4)(q4,0,q4)(q4,1,q5)(q5,0,q6)(q6,0,q6)(q6,1,q7)(q7,0,q7) </transitions>
        <start> q0 </start> <final> q7 </final>
      </regular>
      <regular note="2 3">
        <list> x[][5] </list>
        <transitions> (q0,0,q0)(q0,1,q1)(q1,1,q2)(q2,0,q3)(q3,0,q3)(q3,1,q4)(q4,1,q5)(q5,1,q6)(q6,0,q6) </transitions>
        <start> q0 </start> <final> q6 </final>
      </regular>
      <regular note="1 2">
        <list> x[][6] </list>
        <transitions> (q0,0,q0)(q0,1,q1)(q1,0,q2)(q2,0,q2)(q2,1,q3)(q3,1,q4)(q4,0,q4) </transitions>
        <start> q0 </start> <final> q4 </final>
      </regular>
      <regular note="1">
        <list> x[][7] </list>
        <transitions> (q0,0,q0)(q0,1,q1)(q1,0,q1) </transitions>
        <start> q0 </start> <final> q1 </final>
      </regular>
    </block>
  </constraints>
</instance>
