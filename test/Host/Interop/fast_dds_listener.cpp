// Usage: fast_dds_listener DOMAIN NAMESPACE. Prints what Fast DDS receives from the layer, on loopback, until killed.
#include <fastcdr/Cdr.h>
#include <fastdds/rtps/transport/UDPv4TransportDescriptor.h>
#include <fastrtps/utils/IPLocator.h>

#include <fastdds/dds/domain/DomainParticipant.hpp>
#include <fastdds/dds/domain/DomainParticipantFactory.hpp>
#include <fastdds/dds/subscriber/DataReader.hpp>
#include <fastdds/dds/subscriber/SampleInfo.hpp>
#include <fastdds/dds/subscriber/Subscriber.hpp>
#include <iostream>
#include <sstream>
#include <thread>

using namespace eprosima::fastdds::dds;
using eprosima::fastcdr::Cdr;
namespace rtps = eprosima::fastrtps::rtps;

// A stamped message that is decoded straight into a line of text.
class LineType : public TopicDataType {
public:
    using Decoder = void (*)(Cdr &, std::ostream &);

    LineType(const char *name, Decoder decode) : decode(decode)
    {
        setName(name);
        m_typeSize = 4096;
        auto_fill_type_object(false);
        auto_fill_type_information(false);
    }

    bool deserialize(rtps::SerializedPayload_t *payload, void *line) override
    {
        eprosima::fastcdr::FastBuffer buffer(reinterpret_cast<char *>(payload->data), payload->length);
        Cdr cdr(buffer, Cdr::DEFAULT_ENDIAN, Cdr::DDS_CDR);
        cdr.read_encapsulation();
        int32_t seconds;
        uint32_t nanoseconds;
        std::string frame;
        cdr >> seconds >> nanoseconds >> frame;
        std::ostringstream text;
        decode(cdr, text);
        *static_cast<std::string *>(line) = text.str();
        return true;
    }

    bool serialize(void *, rtps::SerializedPayload_t *) override { return false; }
    std::function<uint32_t()> getSerializedSizeProvider(void *) override { return nullptr; }
    void *createData() override { return new std::string; }
    void deleteData(void *line) override { delete static_cast<std::string *>(line); }
    bool getKey(void *, rtps::InstanceHandle_t *, bool) override { return false; }

private:
    Decoder decode;
};

static void decode_actuators(Cdr &cdr, std::ostream &text)
{
    std::vector<double> tilts, rotors;
    cdr >> tilts >> rotors;
    text << tilts.size() << " tilts, " << rotors.size() << " rotors " << (rotors.at(0) > 0 ? "spinning" : "still");
}

static void decode_status(Cdr &cdr, std::ostream &text)
{
    uint8_t state;
    std::string name;
    cdr >> state >> name;
    text << "state " << int{state} << " " << name;
}

static DomainParticipant *join_on_loopback(int domain)
{
    auto udp = std::make_shared<eprosima::fastdds::rtps::UDPv4TransportDescriptor>();
    udp->interfaceWhiteList.push_back("127.0.0.1");
    rtps::Locator_t loopback;
    rtps::IPLocator::setIPv4(loopback, "127.0.0.1");
    DomainParticipantQos qos;
    qos.transport().use_builtin_transports = false;
    qos.transport().user_transports.push_back(udp);
    qos.wire_protocol().builtin.metatrafficUnicastLocatorList.push_back(loopback);
    qos.wire_protocol().builtin.initialPeersList.push_back(loopback);
    return DomainParticipantFactory::get_instance()->create_participant(domain, qos);
}

static DataReader *subscribe(DomainParticipant *participant, const std::string &topic, LineType *type)
{
    TypeSupport(type).register_type(participant);
    DataReaderQos qos;
    qos.reliability().kind = RELIABLE_RELIABILITY_QOS; // what a ROS 2 subscription asks for by default
    return participant->create_subscriber(SUBSCRIBER_QOS_DEFAULT)
        ->create_datareader(participant->create_topic(topic, type->getName(), TOPIC_QOS_DEFAULT), qos);
}

int main(int, char **argv)
{
    DomainParticipant *participant = join_on_loopback(std::stoi(argv[1]));
    std::string prefix = std::string("rt") + argv[2];
    DataReader *readers[] = {
        subscribe(participant, prefix + "/command/actuators",
            new LineType("actuator_msgs::msg::dds_::Actuators_", decode_actuators)),
        subscribe(participant, prefix + "/safety_status",
            new LineType("omav_msgs::msg::dds_::SafetyStatus_", decode_status)),
    };
    for (;; std::this_thread::sleep_for(std::chrono::milliseconds(50))) {
        for (DataReader *reader : readers) {
            std::string line;
            SampleInfo info;
            if (reader->take_next_sample(&line, &info) == ReturnCode_t::RETCODE_OK && info.valid_data) {
                std::cout << line << std::endl;
            }
        }
    }
}
