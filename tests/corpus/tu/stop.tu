stop counts every block, and the program is the outermost.
:F root int n, returns int r [
    :do [
        :if r * r >_ n [
            :stop 3
        :]
        :r = r + 1
    :]
:]
:dofor levels, 1, 4, 1 [
    :[
        :dofor i, 1, 2, 1 [
            :[
                :if levels = 1 [
                    :stop 1
                :]
                :if levels = 2 [
                    :stop 2
                :]
                :if levels = 3 [
                    :stop 3
                :]
                :if levels = 4 [
                    :stop 4
                :]
                :print "a"
            :]
            :print "b"
        :]
        :print "c"
    :]
    :print "d;"
:]
:printline root{50}
| out: ababcd;bbcd;cd;d;8
:if 1 [
    :stop 2
:]
:printline "never"
