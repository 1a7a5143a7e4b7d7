<!-- A week for two people, with named shifts, a pattern and a smart table. -->
<instance format="XCSP3" type="CSP">
  <variables>
    <array id="shift" size="[2][7]" type="symbolic"> day night off </array>
  </variables>
  <constraints>
    <group id="rest" note="days come in runs of two to four; a night or two are followed by two days off">
      <regular>
        <list> %... </list>
        <expression> off? (day{2,4} off | night{1,2} off{2})* day{0,4} </expression>
      </regular>
      <args> shift[0][] </args>
      <args> shift[1][] </args>
    </group>
    <slide id="cover" note="the two never have the same shift">
      <list> shift[0][] </list>
      <list> shift[1][] </list>
      <extension type="hybrid-2">
        <list> %0 %1 </list>
        <supports> (*,≠c0) </supports>
      </extension>
    </slide>
  </constraints>
</instance>
