<!-- Two nodes of one level that are both assumed: the path encodings without an exactly-one on each level miss it. -->
<instance format="XCSP3" type="CSP">
  <variables>
    <array id="x" size="[3]"> 0 1 </array>
  </variables>
  <constraints>
    <extension>
      <list> x[] </list>
      <supports> (0,0,0)(0,0,1)(0,1,0)(0,1,1)(1,0,0)(1,1,0) </supports>
    </extension>
  </constraints>
</instance>
