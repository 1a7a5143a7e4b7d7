<instance format="XCSP3" type="COP">
  <variables>
    <array id="x" size="[4][7]" note="person by day: 0 is off, 1 a day shift, 2 a night shift"> 0..2 </array>
    <array id="long" size="[4]" note="works more than four days"> 0 1 </array>
  </variables>
  <constraints>
    <group note="one or two nights in a row, and then a day off">
      <regular>
        <list> %... </list>
        <expression> (0 | 1 | 2{1,2} 0)* 2{0,2} </expression>
      </regular>
      <args> x[0][] </args>
      <args> x[1][] </args>
      <args> x[2][] </args>
      <args> x[3][] </args>
    </group>
    <group note="each day has someone on each shift">
      <cardinality>
        <list> %... </list>
        <values> 1 2 </values>
        <occurs> 1..2 1 </occurs>
      </cardinality>
      <args> x[][0] </args>
      <args> x[][1] </args>
      <args> x[][2] </args>
      <args> x[][3] </args>
      <args> x[][4] </args>
      <args> x[][5] </args>
      <args> x[][6] </args>
    </group>
    <group>
      <count reifiedBy="%0">
        <list> %... </list>
        <values> 1 2 </values>
        <condition> (gt,4) </condition>
      </count>
      <args> long[0] x[0][] </args>
      <args> long[1] x[1][] </args>
      <args> long[2] x[2][] </args>
      <args> long[3] x[3][] </args>
    </group>
    <intension note="the first two share a car at the weekend"> and(eq(x[0][5],x[1][5]),eq(x[0][6],x[1][6])) </intension>
  </constraints>
  <objectives>
    <minimize type="sum" note="overtime, and the last two people's dislike of the weekend">
      <list> long[] x[2][5..6] x[3][5..6] </list>
      <coeffs> 7 7 5 5 2 3 4 1 </coeffs>
    </minimize>
  </objectives>
</instance>
