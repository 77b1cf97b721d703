
	# Spaces, tabs, blank lines and comments are free.
var x   ,y

fun init ( ){	# {

    # before a declaration
    var z

    z:3
    if(.z==4){
    }

    # before an else
    else{
        iprint (.z+.x+.y)
        nl ( )      # out: 3
    }       # }
}
