// QuickFIX behind standard input and output. Arguments: DICTIONARY PORT PASSWORD SENDER...
// It reads "SENDER logon", "SENDER logout" or "SENDER 35=D|11=A|...|", and prints "SENDER in MESSAGE"
// for what has passed validation, "SENDER out MESSAGE" for its own session messages, and "SENDER on" or "SENDER off".
#include <quickfix/Application.h>
#include <quickfix/MessageStore.h>
#include <quickfix/Session.h>
#include <quickfix/SocketInitiator.h>

#include <algorithm>
#include <iostream>
#include <mutex>
#include <sstream>

class Bridge : public FIX::NullApplication {
 public:
  explicit Bridge(std::string password) : password(password) {}

 private:
  std::string password;
  std::mutex printing;

  void print(const FIX::SessionID& session, std::string text) {
    std::replace(text.begin(), text.end(), '\x01', '|');
    std::lock_guard<std::mutex> lock(printing);
    std::cout << session.getSenderCompID().getValue() << ' ' << text << std::endl;
  }

  void onLogon(const FIX::SessionID& session) override { print(session, "on"); }
  void onLogout(const FIX::SessionID& session) override { print(session, "off"); }

  void toAdmin(FIX::Message& message, const FIX::SessionID& session) override {
    if (message.getHeader().getField(FIX::FIELD::MsgType) == "A") message.setField(FIX::FIELD::Password, password);
    print(session, "out " + message.toString());
  }

  void fromAdmin(const FIX::Message& message, const FIX::SessionID& session) noexcept override {
    print(session, "in " + message.toString());
  }

  void fromApp(const FIX::Message& message, const FIX::SessionID& session) noexcept override {
    print(session, "in " + message.toString());
  }
};

void send(FIX::Session& session, const FIX::DataDictionary& dictionary, std::string fields) {
  fields = "8=FIX.4.4|9=0|" + fields + "10=000|";
  std::replace(fields.begin(), fields.end(), '|', '\x01');
  FIX::Message message(fields, dictionary, false);
  session.send(message);
  // What the check sends must be good FIX too.
  dictionary.validate(FIX::Message(message.toString(), dictionary));
}

int main(int count, char** words) {
  std::stringstream text;
  text << "[DEFAULT]\nConnectionType=initiator\nBeginString=FIX.4.4\nTargetCompID=HAAT\nHeartBtInt=30\n"
       << "StartTime=00:00:00\nEndTime=00:00:00\nReconnectInterval=1\nSocketNodelay=Y\nSocketConnectHost=127.0.0.1\n"
       << "SocketConnectPort=" << words[2] << "\nUseDataDictionary=Y\nDataDictionary=" << words[1] << '\n';
  for (int place = 4; place < count; place++) text << "[SESSION]\nSenderCompID=" << words[place] << '\n';
  try {
    const FIX::DataDictionary dictionary{std::string(words[1])};
    Bridge bridge(words[3]);
    FIX::MemoryStoreFactory stores;
    FIX::SocketInitiator initiator(bridge, stores, FIX::SessionSettings(text));
    initiator.start();
    for (std::string sender, order; std::cin >> sender >> order;) {
      FIX::Session& session = *FIX::Session::lookupSession(FIX::SessionID("FIX.4.4", sender, "HAAT"));
      if (order == "logon") session.logon();
      else if (order == "logout") session.logout();
      else send(session, dictionary, order);
    }
    std::_Exit(0);
  } catch (const std::exception& error) {
    std::cerr << error.what() << std::endl;
    return 1;
  }
}
