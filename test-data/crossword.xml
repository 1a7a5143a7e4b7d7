<!-- A crossword of three words across and three down. Letters are numbers, from a = 0 to z = 25.

       . . . . .
       . # . # .
       . . . . .
       . # . # .
       . . . . .

     The rows of the table are these words, in this order:
       actor adopt adore after agent alarm angel angle apple arena arrow aside aster atlas baker basil beach blast
       bread brick cabin canal cargo cause chair chest cider clerk close cloud coast crane crest dance delta diary
       dream eager eagle early earth eaten elbow elder ember enter entry erase essay event fable fence flame forge
       frost glass globe grape green heart hedge honey horse house ideal image index inner irate ivory jewel knife
       later lemon level lunar maple medal metal nests night noble north nurse oasis ocean olive onion opera orbit
       otter paper pearl piano plant queen radio raise raven reeds ridge rinse river roast robin salad sauce scale
       sense sheep shore snore solar spare start steer stone storm sugar table taste tease tense tests thorn tiger
       toast torch tower trade train trees trout twist uncle union valve voice wagon water whale wheat yards yeast
-->
<instance format="XCSP3" type="CSP">
  <variables>
    <array id="x" size="[5][5]" note="the four black cells have no domain">
      <domain for="x[0][] x[1][0] x[1][2] x[1][4] x[2][] x[3][0] x[3][2] x[3][4] x[4][]"> 0..25 </domain>
    </array>
  </variables>
  <constraints>
    <group id="words">
      <extension>
        <list> %... </list>
        <supports>
          (0,2,19,14,17)(0,3,14,15,19)(0,3,14,17,4)(0,5,19,4,17)(0,6,4,13,19)(0,11,0,17,12)(0,13,6,4,11)
          (0,13,6,11,4)(0,15,15,11,4)(0,17,4,13,0)(0,17,17,14,22)(0,18,8,3,4)(0,18,19,4,17)(0,19,11,0,18)
          (1,0,10,4,17)(1,0,18,8,11)(1,4,0,2,7)(1,11,0,18,19)(1,17,4,0,3)(1,17,8,2,10)(2,0,1,8,13)(2,0,13,0,11)
          (2,0,17,6,14)(2,0,20,18,4)(2,7,0,8,17)(2,7,4,18,19)(2,8,3,4,17)(2,11,4,17,10)(2,11,14,18,4)(2,11,14,20,3)
          (2,14,0,18,19)(2,17,0,13,4)(2,17,4,18,19)(3,0,13,2,4)(3,4,11,19,0)(3,8,0,17,24)(3,17,4,0,12)(4,0,6,4,17)
          (4,0,6,11,4)(4,0,17,11,24)(4,0,17,19,7)(4,0,19,4,13)(4,11,1,14,22)(4,11,3,4,17)(4,12,1,4,17)
          (4,13,19,4,17)(4,13,19,17,24)(4,17,0,18,4)(4,18,18,0,24)(4,21,4,13,19)(5,0,1,11,4)(5,4,13,2,4)
          (5,11,0,12,4)(5,14,17,6,4)(5,17,14,18,19)(6,11,0,18,18)(6,11,14,1,4)(6,17,0,15,4)(6,17,4,4,13)
          (7,4,0,17,19)(7,4,3,6,4)(7,14,13,4,24)(7,14,17,18,4)(7,14,20,18,4)(8,3,4,0,11)(8,12,0,6,4)(8,13,3,4,23)
          (8,13,13,4,17)(8,17,0,19,4)(8,21,14,17,24)(9,4,22,4,11)(10,13,8,5,4)(11,0,19,4,17)(11,4,12,14,13)
          (11,4,21,4,11)(11,20,13,0,17)(12,0,15,11,4)(12,4,3,0,11)(12,4,19,0,11)(13,4,18,19,18)(13,8,6,7,19)
          (13,14,1,11,4)(13,14,17,19,7)(13,20,17,18,4)(14,0,18,8,18)(14,2,4,0,13)(14,11,8,21,4)(14,13,8,14,13)
          (14,15,4,17,0)(14,17,1,8,19)(14,19,19,4,17)(15,0,15,4,17)(15,4,0,17,11)(15,8,0,13,14)(15,11,0,13,19)
          (16,20,4,4,13)(17,0,3,8,14)(17,0,8,18,4)(17,0,21,4,13)(17,4,4,3,18)(17,8,3,6,4)(17,8,13,18,4)
          (17,8,21,4,17)(17,14,0,18,19)(17,14,1,8,13)(18,0,11,0,3)(18,0,20,2,4)(18,2,0,11,4)(18,4,13,18,4)
          (18,7,4,4,15)(18,7,14,17,4)(18,13,14,17,4)(18,14,11,0,17)(18,15,0,17,4)(18,19,0,17,19)(18,19,4,4,17)
          (18,19,14,13,4)(18,19,14,17,12)(18,20,6,0,17)(19,0,1,11,4)(19,0,18,19,4)(19,4,0,18,4)(19,4,13,18,4)
          (19,4,18,19,18)(19,7,14,17,13)(19,8,6,4,17)(19,14,0,18,19)(19,14,17,2,7)(19,14,22,4,17)(19,17,0,3,4)
          (19,17,0,8,13)(19,17,4,4,18)(19,17,14,20,19)(19,22,8,18,19)(20,13,2,11,4)(20,13,8,14,13)(21,0,11,21,4)
          (21,14,8,2,4)(22,0,6,14,13)(22,0,19,4,17)(22,7,0,11,4)(22,7,4,0,19)(24,0,17,3,18)(24,4,0,18,19)
        </supports>
      </extension>
      <args> x[0][] </args> <args> x[2][] </args> <args> x[4][] </args>
      <args> x[][0] </args> <args> x[][2] </args> <args> x[][4] </args>
    </group>
    <group note="the grid is not its own mirror image: each word across differs from its twin down in the second letter">
      <extension>
        <list> %0 %1 </list>
        <conflicts>
          (0,0)(1,1)(2,2)(3,3)(4,4)(5,5)(6,6)(7,7)(8,8)(9,9)(10,10)(11,11)(12,12)(13,13)(14,14)(15,15)(16,16)(17,17)
          (18,18)(19,19)(20,20)(21,21)(22,22)(23,23)(24,24)(25,25)
        </conflicts>
      </extension>
      <args> x[0][1] x[1][0] </args> <args> x[2][1] x[1][2] </args> <args> x[4][1] x[1][4] </args>
    </group>
  </constraints>
</instance>
