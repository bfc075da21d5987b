TUNE=dict(crit=1,flex=.4,over=.2,shift=.0,far=.4,eject=.3,depth=1,sh=1,load=0,aim=0,
 mkdue=.7,cold_rounds=120,warm_rate=.1,warm_rounds=40,res=3,maxB=96,kids=3,coarse=.3,slots=3,
 e0=30,emax=1000,egrow=20,bgrow=10,Tlo=.3,Thi=4,Tend=.2,mk=.15,near=.1,pop=6,minpop=24,gen=8,pbeam=-1,pcross=.5,pcrew=.5,tries=8,same=99,tour=2,hand=.4,race=0,bsa=.125,bT=.3,klo=.5,khi=.9,mem=.3,bmin=.1,settle=1e4)
