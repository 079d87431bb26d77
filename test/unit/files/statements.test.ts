import assert from "node:assert/strict";
import { Desk } from "./desk";

const PEOPLE = `keyed "P",["Id":1:1:2],["Town":2:1:4:"C"]+[3:1:3]; open (1)"P"
write (1)"03","york","cy"; write (1)"01","bath","al"; write (1)"02","York","bo"; close (1); open (1)"P"\n`;
const LETTERS = `direct "F",2; open (1)"F"
write (1,key="A")"a"; write (1,key="B")"b"; write (1,key="C")"c"; close (1); open (1)"F"\n`;

/** Each title has a program, and what that prints: lines joined by `|`, and `#n` for the error that stops it. */
const CASES: Record<string, Record<string, [program: string, output: string]>> = {
  keys: {
    "KNO= takes a name, and stays in force": [
      `${PEOPLE}read (1,kno="town")a$; read (1)b$; print a$,b$,fin(1,"CURKNO")`,
      "01021",
    ],
    "an unknown key is Error 80": [`${PEOPLE}read (1,kno=2)`, "#80"],
    "KEY= pads all segments but the last": [`${PEOPLE}print hta(key(1,kno=1,key="a":"b"))`, "6100000062"],
    "a key that is too long is Error 46": [`${PEOPLE}read (1,key="123")`, "#46"],
    "an internal key may be given with its padding": [
      `${PEOPLE}read (1,kno=1,key="bath":"al"+$00$)a$; print a$`,
      "01",
    ],
    "definitions may be a string": [
      'keyed "F","2,[1:1:3]",5,-9; open (1)"F"; print fin(1,"FILE_CREATE")',
      'KEYED "F",2,[1:1:3],5,-9',
    ],
    "the place of an external key may be left empty": [
      'keyed "F",,[1:1:3],5,9; print fin("F","FILE_CREATE")',
      'KEYED "F",[1:1:3],5,9',
    ],
    "a wrong definition is Error 80": ['keyed "F","[1:1]"', "#80"],
    "a segment longer than 127 is Error 80": ['keyed "F",[1:1:128]', "#80"],
    "numeric segments sort as numbers": [
      `keyed "F",[1:1:1],[2:1:4:"B.2"]; open (1)"F"
      write (1)"a",1234.56; write (1)"b",0; write (1)"c",250.11; write (1)"d",-1.15; write (1)"e",-20
      select k$ from 1,kno=1; print k$,; next record; read (1,key=250.119)k$; print k$`,
      "edbcac",
    ],
    "null suppression leaves records out": [
      `keyed "F",[1:1:1],[2:1:2:"K:20"],[2:1:2]+[3:1:1:"N"]; open (1)"F"
      write (1)"a","  ","x"; write (1)"b","y",""
      for n=1 to 2; select k$ from 1,kno=n; print k$,; next record; next`,
      "ba",
    ],
    "field 0 is the whole record": [
      'keyed "F",[0:3:2]; open (1)"F"; write record (1)"abcdef"; print kef(1)',
      "cd",
    ],
    "WRITE needs KEY= for an external key": [`${LETTERS}write (1)"x"`, "#13"],
    "WRITE takes no KEY= for an internal one": [`${PEOPLE}write (1,key="09")"09"`, "#13"],
    "but 'BX' ignores it": [`${PEOPLE}set_param 'BX'; write (1,key="zz")"09"; print kel(1)`, "09"],
    "KEY= on an indexed file is Error 17": ['indexed "F",0,4; open (1)"F"; read (1,key="a")', "#17"],
    "KEY= with IND= is Error 32": [`${LETTERS}read (1,key="A",ind=0)`, "#32"],
    "'NK' strips a key's nulls": [
      `set_param 'NK'; sort "F",3; write ("F",key="a"+$0000$); print len(kef("F"))`,
      " 1",
    ],
    "KGN() makes the key that the file would": [
      `${PEOPLE}read record (1,kno=1)r$; print kec(1)," ",kgn(r$,mid(fib(1),85),1)`,
      "BATHal BATHal",
    ],
  },
  position: {
    "a function's KNO= keeps the current record": [
      `${PEOPLE}read (1,key="02"); print kec(1,kno=1)," ",key(1)`,
      "YORKbo YORKcy",
    ],
    "under 'KR' it does not switch keys": [
      `${PEOPLE}set_param 'KR'; read (1,key="02"); print kec(1,kno=1)," ",key(1)`,
      "YORKbo 03",
    ],
    "under 'KR' KEP is the record just read": [
      `${LETTERS}set_param 'KR'; read (1,key="B"); print kep(1)`,
      "B",
    ],
    "KEP walks back from a key past the end": [
      `${LETTERS}read (1,key="zz",dom=*next)\nl: k$=kep(1,end=*end); read (1,key=k$); print k$,; goto l`,
      "CBA",
    ],
    "DIR=-1 reads backwards, to Error 2": [
      `${LETTERS}read (1,key="C",dir=0)\nl: read (1,dir=-1)a$; print a$,; goto l`,
      "cba|#2",
    ],
    "IND() names a record until it is removed": [
      `${LETTERS}i=ind(1,key="C"); remove (1,key="A"); read (1,ind=i)a$; print a$,key(1,ind=i)`,
      "cC",
    ],
    "REMOVE with no key takes the last record read": [`${LETTERS}read (1); remove (1); print kef(1)`, "B"],
    "a function's END= outranks the statement's ERR=": [
      `${LETTERS}read (1,key="C"); read (1,key=key(1,end=e),err=*end)\ne: print err`,
      " 2",
    ],
    "RCD() reads": [`${LETTERS}print hta(rcd(1,key="B")),rcd(1,key="X",dom=*end)`, "628A"],
  },
  locks: {
    "the READ after an EXTRACT gives the same record": [
      `${LETTERS}extract (1,key="B"); read (1)a$; read (1)b$; print a$,b$`,
      "bc",
    ],
    "an extracted record is busy on another channel, until the next I/O": [
      `${LETTERS}open (2)"F"; extract (1,key="B"); read (2,key="B",bsy=b); end\nb: read (1); read (2,key="B")a$; print a$`,
      "b",
    ],
    "'XI' lets it be read, but not written": [
      `${LETTERS}set_param 'XI'; open (2)"F"; extract (1,key="B"); read (2,key="B")a$; print a$; write (2,key="B")"x"`,
      "b|#0",
    ],
    "WRITE LOCK keeps it, and EXTRACT RELEASE frees it": [
      `${LETTERS}extract (1,key="B"); write lock (1)"x"; print fin(1,"EXTRACT"); extract release (1); print fin(1,"EXTRACT")`,
      "1|0",
    ],
    "a locked file cannot be opened": [`${LETTERS}lock (1); open (2)"F"`, "#0"],
    "an OPEN LOCK that fails leaves nothing open": [
      `${LETTERS}open lock (2,err=*next)"F"\nlock (1); print unt`,
      " 2",
    ],
    "UNLOCK without LOCK is Error 14": [`${LETTERS}unlock (1)`, "#14"],
    "an open file cannot be erased": [`${LETTERS}erase "F"`, "#0"],
    "OPEN INPUT cannot write": [`${LETTERS}open input (2)"F"; remove (2,key="A")`, "#13"],
    "a device can be locked": ['open (1)"LP"; lock (1); unlock (1); print "ok"', "ok"],
  },
  records: {
    "a fixed record is padded, and the padding is no field": [
      `direct "F",1,0,5; open (1)"F"; write (1,key="A")"ab"; r$=rcd(1,key="A"); write record (1,key="B")r$
      read (1,key="B")a$,b$,n; print hta(r$),len(b$),n`,
      "61628A0000 0 0",
    ],
    "SEP= gives a file its own separator": [
      'keyed "F",[2:1:1],sep=","; write ("F")"a","b"; print rcd("F",key="b"),sep("F")',
      "a,b,,",
    ],
    "formats, arrays and REC= work together": [
      `l: iolist n$:[chr(3)],v{all}:[num(2)]\ndim a.v[1:2],b.v[1:2]; a.n$="x",a.v[1]=4,a.v[2]=5; open (1,iol=l)"*memory*"
      write (1,rec=a$); read (1,ind=0,rec=b$); print rcd(1,ind=0),b.n$,b.v[2]`,
      "x  0405x 5",
    ],
    "OPEN's REC= prefixes a statement's own list": [
      `${LETTERS}open (2,rec=r$)"F"; read (2)a$; print r.a$,len(a$)`,
      "a 0",
    ],
    "TBL= translates a record, and what is printed": [
      `t: table 01 5859\nopen (1)"*memory*"; write record (1,tbl=t)"01"; print rcd(1,ind=0); print (0,tbl=t)'CS',"10"`,
      "YX",
    ],
    'OPT="U" keeps the fields that are not written': [
      'keyed "F",[1:1:1],0,0,opt="U"; open (1)"F"; write (1)"k","a","b"; write (1)"k","c"; read (1,key="k")*,a$,b$; print a$,b$',
      "cb",
    ],
    'OPT="X" lifts the size': [
      'keyed "F",1,0,-4,opt="X"; write record ("F",key="k")dim(99); print len(rcd("F",key="k"))',
      " 99",
    ],
    "BSZ= is the size of a memory file's records": [
      'open (1,bsz=3)"*memory*"; write (1)"ab"; write (1)"abc"',
      "#1",
    ],
    "a SORT file holds no data": ['sort "F",1; write ("F",key="k")"a"', "#1"],
  },
  "serial files": {
    "PRINT writes text, which INPUT reads": [
      `open create lock (1)"T"; print (1)"a",@(3),'BB',1,'EB'; print (1)"b",; close (1); open (1)"T"; input (1)a$; print a$,rcd(1)`,
      "a   1b",
    ],
    "PRINT gives a memory file a record for each line": [
      'open (1)"*memory*"; print (1)"a",; print (1)"b"; print (1)"c"; print rcd(1,ind=0),rcd(1)',
      "abc",
    ],
    "'LU' makes the lock needless, and READ after WRITE is Error 2": [
      `set_param 'LU'; serial "T"; open (1)"T"; write (1)"a"; read (1)`,
      "#2",
    ],
    "KEY() is an address to come back to": [
      'open create lock (1)"T"; write (1)"a"; write (1)"b"; read (1,ind=0); k$=key(1); read (1); read (1,key=k$)a$; print hta(k$),a$',
      "00000003b",
    ],
    "ISZ= reads and writes bytes": [
      'open create (1,isz=1)"T"; write record (1)"abcdef"; write record (1,ind=1)"X"; open (2,isz=4)"T"; print rcd(2),"/",rcd(2),"/",rcd(1,ind=0,siz=2)',
      "aXcd/ef/aX",
    ],
    "OPEN PURGE empties": [
      'open create lock (1)"T"; write (1)"a"; close (1); open purge (1)"T"; print dec(mid(fin(1),1,4))',
      " 0",
    ],
  },
  SELECT: {
    "opens a file by name, and closes it at the end": [
      `${LETTERS}select key k$ from "F"; print k$,ffn("F"),hfn,; next record; print hfn`,
      "A 1 62B 1 62C 1 62 63",
    ],
    "closes it on EXITTO and BREAK": [
      `${LETTERS}select * from "F"; exitto x; next record\nx: select record r$ from "F"; break; next record; print hfn,len(r$)`,
      " 63 2",
    ],
    "nests, and takes CONTINUE": [
      `${LETTERS}select a$ from "F"; if a$="b" then continue\nselect b$ from "F" where b$>a$; print a$,b$," ",; next record\nnext record`,
      "ab ac",
    ],
    "takes a range of segments, longer than the key if need be": [
      `${PEOPLE}select a$ from 1,kno=1 begin "york" end "york":"cy"+$FFFF$; print a$,; next record`,
      "0203",
    ],
    "takes a range on a descending key, as the manual writes it": [
      `keyed "F",[1:1:3:"D"]; for k$ from "a,b,b1,b2,c,"; write ("F")k$; next
      select k$ from "F" begin "b" end "b"+$00$; print k$," ",; next record`,
      "b2 b1 b",
    ],
    "goes on after its record is removed": [
      `${LETTERS}select a$ from 1; remove (1); print a$,; next record; print fin(1,"NUMREC")`,
      "abc0",
    ],
    "calls a function in WHERE once for each record": [
      `${LETTERS}select a$ from 1 where fnf(a$); print a$,; next record; print n; end\ndef fnf(x$)\nn++; return x$<>"b"\nend def`,
      "ac 3",
    ],
    "leaves the loop by ERR=": [
      `${LETTERS}gosub s; print hfn; end\ns: select n from "F",err=e; next record\ne: return`,
      " 63",
    ],
    "stops if its channel is closed": [`${LETTERS}select * from 1; close (1); next record`, "#14"],
    "NEXT RECORD by itself is Error 27": ["next record", "#27"],
    "a join is refused": ['select * from "A" with select * from "B"; next record', "#unsupported"],
  },
  names: {
    "case, slashes and padding do not matter": [
      'direct "dir/f",1; open (1)".\\DIR\\F  "; print pth(1)',
      "dir/f",
    ],
    "an empty name is Error 10": ['open (1)""', "#10"],
    "RENAME moves a file, but not onto another": [
      `${LETTERS}close (1); rename "F" to "G"; print kel("G"); close ("G"); sort "F",1; rename "G","F"`,
      "C|#12",
    ],
    "REFILE empties": [`${LETTERS}close (1); refile "F"; print fin("F","NUMREC"); refile "G"`, "0|#12"],
    "PREFIX says where files are": [
      'prefix "data/"; sort "F",1; prefix ""; open (1)"data/F"; print "ok"; open (2)"F"',
      "ok|#12",
    ],
    "'XF' moves the global channels": [
      `set_param 'XF'; open (100)"*memory*"; open (gfn)"*memory*"; begin; print hta(chn),hfn`,
      "0000FDE8 32767",
    ],
  },
  descriptors: {
    "FID() has the standard layout": [
      'direct "CUSTOMER",6,100,-40; f$=fid("CUSTOMER"); print f$(4,6),hta(f$(10,8)),f$(19,1),stp(f$(25,60))',
      "CUSTOM0206000064002801KCUSTOMER",
    ],
    "and BBx's under 'FF'=3": [
      `set_param 'FF'=3; direct "F",6,100,40; print hta(fid("F"))`,
      "020600000064280046",
    ],
    "FILE makes the file again from FIB()": [
      `keyed "F",3,[2:300:4:"DU"]+[KEY:1:2],[1:1:4:"B.2"],7,-900; f$=fib("F"); close ("F"); erase "F"; file f$; print fin("F","FILE_CREATE")`,
      'KEYED "F",3,[2:300:4:"DU"]+[KEY:1:2],[1:1:4:"B.2"],7,-900',
    ],
    "FIN() counts a keyed file's records": [
      `${LETTERS}f$=fin(1); print dec(f$(77,4)),fin(1,"KSZ"),fin(1,"Record_Size")`,
      " 32256",
    ],
  },
};

for (const [topic, cases] of Object.entries(CASES)) {
  describe(`data files: ${topic}`, () => {
    for (const [title, [program, output]] of Object.entries(cases)) {
      it(title, async () => {
        const desk = new Desk();
        assert.equal(await desk.run(program), output, desk.stop?.message);
        // A slice of no time makes statements pause and run again wherever they can.
        assert.equal(await new Desk().run(program, 0), output);
      });
    }
  });
}
