NUMBER : '0x' [0-9a-f]+ ;
