Arrays of any dimension start as zeros. An array and a variable may share a name.
:V int(3) row
:V int row = 9
:V rea(2)(3)(4) cube
:V int(300)(300) large
:V rea sum
:row(0) = 2
:row(row(0)) = row
:printline row(0), row(1), row(2)
| out: 209
:dofor i, 0, 1, 1 [
    :dofor j, 0, 2, 1 [
        :dofor k, 0, 3, 1 [
            :cube(i)(j)(k) = i * 100 + j * 10 + k + 0.5
        :]
    :]
:]
:printline cube(1)(2)(3), " ", cube(0)(1)(0), " ", cube (1) (0) (row(0))
| out: 123.5 10.5 102.5
:large(299)(299) = 5
:printline large(299)(299), large(0)(299)
| out: 50
