<!-- A product configuration: which bicycles can a shop build? -->
<instance format="XCSP3" type="CSP">
  <variables>
    <var id="frame" note="0 city, 1 road, 2 mountain, 3 folding"> 0..3 </var>
    <var id="wheel" note="inches"> 20 26 28 29 </var>
    <var id="tyre" note="millimetres"> 25 35 50 60 </var>
    <var id="brake" note="0 rim, 1 disc, 2 coaster"> 0..2 </var>
    <var id="gears"> 1 3 8 22 </var>
    <var id="motor" note="0 none, 1 in the hub, 2 at the crank"> 0..2 </var>
    <var id="rack" note="0 no, 1 yes"> 0 1 </var>
    <var id="colour" note="any of five, on any bicycle"> 0..4 </var>
  </variables>
  <constraints>
    <extension id="fit">
      <list> frame wheel tyre </list>
      <supports> (0,26,35)(0,26,50)(0,28,35)(1,28,25)(1,28,35)(2,26,50)(2,26,60)(2,29,60)(3,20,35)(3,20,50) </supports>
    </extension>
    <extension id="drive" note="a coaster brake needs a hub gear; road and mountain frames take a derailleur">
      <list> frame brake gears </list>
      <supports> (0,*,1)(0,*,3)(0,1,8)(1,0,22)(1,1,22)(2,1,8)(2,1,22)(3,0,1)(3,0,3)(3,2,3) </supports>
    </extension>
    <extension id="power" note="no motor with rim brakes; no hub motor with a coaster brake; no crank motor if it folds">
      <list> frame brake motor </list>
      <conflicts> (*,0,1)(*,0,2)(*,2,1)(3,*,2) </conflicts>
    </extension>
    <extension id="luggage" note="a rack fits neither a road frame nor the widest tyres">
      <list> frame tyre rack </list>
      <conflicts> (1,*,1)(*,60,1) </conflicts>
    </extension>
  </constraints>
</instance>
